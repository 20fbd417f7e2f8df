/**
 * Finds the nodes nearest to a target, by walking a graph or scanning its nodes. It sees only
 * nodes, windows and scorers, never a segment or a file.
 */
@NullMarked
package io.luceneug.graph.search;

import org.jspecify.annotations.NullMarked;
