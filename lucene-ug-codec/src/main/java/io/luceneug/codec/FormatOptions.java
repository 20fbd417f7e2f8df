package io.luceneug.codec;

import io.luceneug.graph.Construction;

/**
 * How a segment is written.
 *
 * @param quantizationBits the width of the codes, or 0 for none
 * @param tinySegmentThreshold the fewest vectors that get a graph
 * @param construction how the graph is built
 */
record FormatOptions(int quantizationBits, int tinySegmentThreshold, Construction construction) {}
