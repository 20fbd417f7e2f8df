package io.luceneug.nearest.source;

/** What a search has done in one segment. */
public final class Work {
  /** The estimates made from codes of any width. */
  public long codes;

  /** The full vectors scored. */
  public long floats;

  /** The edges whose bit let a walk follow them. */
  public long edges;

  /** The beam that walked the graph, or 0. */
  public int beamWidth;

  /** Whether a hit may have been missed. */
  public boolean approximate;
}
