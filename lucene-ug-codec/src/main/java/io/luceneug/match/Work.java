package io.luceneug.match;

import io.luceneug.plan.Route;
import java.util.EnumSet;
import java.util.Set;

/** What a search has done in one segment. */
public final class Work {
  /** The segment's place among the reader's leaves. */
  public final int segment;

  /** The routes that it has followed to their end, one for each source. */
  public final Set<Route> routes = EnumSet.noneOf(Route.class);

  /** The live documents that match the window and the filter, or an estimate. */
  public long matches;

  /** The estimates made from codes of any width. */
  public long codes;

  /** The full vectors scored. */
  public long floats;

  /** The edges whose bit let a walk follow them. */
  public long edges;

  /** The beam that walked the graph, or 0. */
  public int beamWidth;

  public Work(int segment) {
    this.segment = segment;
  }
}
