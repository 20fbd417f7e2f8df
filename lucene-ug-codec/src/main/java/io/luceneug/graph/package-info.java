/**
 * What a unified graph is: layers of nodes whose edges carry two bits, and the scorers that compare
 * them. Scores are similarities, so "nearer" always means a higher score.
 */
@NullMarked
package io.luceneug.graph;

import org.jspecify.annotations.NullMarked;
