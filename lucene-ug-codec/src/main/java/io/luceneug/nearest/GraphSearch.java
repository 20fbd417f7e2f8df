package io.luceneug.nearest;

import io.luceneug.cluster.ClusterOrder;
import io.luceneug.cluster.Clusters;
import io.luceneug.codes.PreparedTarget;
import io.luceneug.graph.BeamSearch;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.hits.WeightedScore;
import io.luceneug.match.Candidates;
import io.luceneug.match.Layout;
import io.luceneug.match.Scorers;
import io.luceneug.match.Source;
import io.luceneug.match.Work;
import io.luceneug.plan.Sampling;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.IntStream;

/** Runs the paper's {@link BeamSearch} on one source, and passes its beam on as exact hits. */
public final class GraphSearch {
  private GraphSearch() {}

  /** Returns false if the edges led to too few candidates, so that only a scan can be trusted. */
  static boolean run(Source source, NearestSearch search) throws IOException {
    Candidates candidates = source.candidates();
    Layout layout = candidates.layout();

    Work work = source.work();
    BeamSearch walk =
        new BeamSearch(
            Objects.requireNonNull(layout.graph()),
            layout.keys(),
            candidates.region(),
            Edge.bitFor(candidates.region(), layout.keys()),
            (nodes, scores, count) -> {
              work.floats += count;
              source.scorers().scoreExactly(nodes, scores, count);
            },
            source.budget());
    int width = search.planner.parameters().beamWidth();
    int[] entries = entries(candidates, source.scorers());
    long[] beam = walk.run(entries, Math.min(width, layout.keys().size()), candidates.filter());
    work.edges += walk.edgesFollowed();
    work.beamWidth = width;
    if (beam.length < width
        && !source.budget().isSpent()
        && beam.length < candidates.exactCount()) {
      return false;
    }
    for (long hit : beam) {
      search.rescoring.addExact(source.ranking(), Hit.id(hit), WeightedScore.of(Hit.score(hit), 0));
    }
    return true;
  }

  /**
   * Returns the matches to start from. A graph that was built from clusters has no long edges, so
   * it is entered in the nearest ones. Any other is entered all over the window.
   */
  public static int[] entries(Candidates candidates, Scorers scorers) throws IOException {
    Layout layout = candidates.layout();
    boolean hasLongEdges = layout.graph() != null && layout.graph().leastWindow() == 0;
    PreparedTarget target = hasLongEdges ? null : scorers.target();
    if (layout.clusters() == null || target == null) {
      return candidates.matches().sample(Sampling.SPREAD_ENTRIES);
    }
    Clusters clusters = layout.clusters().clusters();
    ClusterOrder order = new ClusterOrder(clusters, target);
    IntArrayList entries = new IntArrayList();
    while (entries.size() < Sampling.ENTRY_CLUSTERS * Sampling.ENTRIES_PER_CLUSTER
        && order.hasNext()) {
      int cluster = order.next();
      int[] nodes =
          IntStream.range(clusters.firstNode(cluster), clusters.firstNode(cluster + 1)).toArray();
      int matches = candidates.keepMatches(nodes, nodes.length);
      int wanted = Math.min(matches, Sampling.ENTRIES_PER_CLUSTER);
      for (int i = 0; i < wanted; i++) {
        entries.add(nodes[(int) ((long) i * matches / wanted)]);
      }
    }
    return entries.toIntArray();
  }
}
