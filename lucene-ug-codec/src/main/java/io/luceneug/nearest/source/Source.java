package io.luceneug.nearest.source;

import io.luceneug.graph.Budget;

/** Some candidates of one segment, as a search takes them. No two sources share a node. */
public record Source(
    Candidates candidates, Scorers scorers, Ranking ranking, Budget budget, Work work) {}
