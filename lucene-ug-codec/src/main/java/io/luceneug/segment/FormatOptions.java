package io.luceneug.segment;

import io.luceneug.graph.build.Construction;

/**
 * How a segment is written.
 *
 * @param quantizationBits the width of the codes, or 0 for none
 * @param tinySegmentThreshold the fewest vectors that get a graph
 * @param construction how the graph is built
 */
public record FormatOptions(
    int quantizationBits, int tinySegmentThreshold, Construction construction) {}
