package io.luceneug.graph.construction;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Points;
import io.luceneug.interval.Interval;
import java.util.ArrayList;
import java.util.List;

/** The paper's Definition 3.1, in cubic time, on endpoint values and with none of the library. */
public final class ExactGraph {
  private ExactGraph() {}

  /** Returns the targets of u's edges with a bit, nearest first, in the graph over the nodes. */
  public static List<Integer> targets(Points points, int[] nodes, int u, int bit) {
    List<Integer> targets = new ArrayList<>();
    // A witness must itself have the bit, and is nearer than v, so it has been decided by then.
    for (int v : points.nearestFirst(points.vectors[u], nodes)) {
      if (v != u && targets.stream().noneMatch(w -> isWitness(points, u, v, w, bit))) {
        targets.add(v);
      }
    }
    return targets;
  }

  public static boolean isWitness(Points points, int u, int v, int w, int bit) {
    if (points.score(u, w) <= points.score(u, v) || points.score(v, w) <= points.score(u, v)) {
      return false;
    }
    Interval a = points.intervals[u];
    Interval b = points.intervals[v];
    long start = points.intervals[w].encodedStart();
    long end = points.intervals[w].encodedEnd();
    // The intersection of disjoint intervals is read as the pair of the later start and earlier
    // end.
    return bit == Edge.WITHIN
        ? start >= Math.min(a.encodedStart(), b.encodedStart())
            && end <= Math.max(a.encodedEnd(), b.encodedEnd())
        : start <= Math.max(a.encodedStart(), b.encodedStart())
            && end >= Math.min(a.encodedEnd(), b.encodedEnd());
  }
}
