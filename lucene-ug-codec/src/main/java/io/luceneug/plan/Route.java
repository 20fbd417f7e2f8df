package io.luceneug.plan;

/** The ways to find the nearest of a segment's matches. */
public enum Route {
  DOC_VALUES_SCAN("read every interval from doc values, and scored the matches' full vectors"),
  EXACT_SCAN("scored every match's full vector"),
  FINE_CODE_SCAN("scanned every match's fine code, and rescored the best"),
  ONE_BIT_SCAN("scanned every match's 1-bit code, and rescored the best"),
  CLUSTERS("scanned the nearest clusters"),
  CLUSTERS_THEN_WALK("scanned the nearest clusters, and then walked the graph"),
  GRAPH_SEARCH("searched the graph on full vectors");

  private final String description;

  Route(String description) {
    this.description = description;
  }

  /** Returns what a search did by this route, in words. */
  public String description() {
    return description;
  }

  public boolean canMissAHit() {
    return this != DOC_VALUES_SCAN && this != EXACT_SCAN;
  }

  /** Returns whether it estimates scores from codes or centroids. */
  public boolean estimates() {
    return canMissAHit() && this != GRAPH_SEARCH;
  }

  public boolean scansClusters() {
    return this == CLUSTERS || this == CLUSTERS_THEN_WALK;
  }
}
