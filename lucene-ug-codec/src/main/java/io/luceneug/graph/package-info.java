/**
 * The unified graph: pruning, building and searching. Not API.
 *
 * <p>This package sees only nodes (vector ordinals), the ranks of their endpoints, and scorers.
 * Scores are similarities, so "nearer" always means a higher score.
 */
@NullMarked
package io.luceneug.graph;

import org.jspecify.annotations.NullMarked;
