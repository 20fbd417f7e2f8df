/**
 * What a unified graph is: nodes whose edges carry two bits, the scorers that compare them, and the
 * paper's search. Scores are similarities, so "nearer" always means a higher score.
 */
@NullMarked
package io.luceneug.graph;

import org.jspecify.annotations.NullMarked;
