package io.luceneug.nearest;

import io.luceneug.cluster.ClusterOrder;
import io.luceneug.cluster.Clusters;
import io.luceneug.codes.estimate.PreparedTarget;
import io.luceneug.graph.BeamSearch;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.Subgraph;
import io.luceneug.hits.WeightedScore;
import io.luceneug.keys.Region;
import io.luceneug.match.Candidates;
import io.luceneug.match.Layout;
import io.luceneug.match.Scorers;
import io.luceneug.match.Source;
import io.luceneug.match.Work;
import io.luceneug.plan.Sampling;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

    int width = search.planner.parameters().beamWidth();
    LongArrayList beam = new LongArrayList();
    for (int[] entries : entriesOfPieces(candidates, source.scorers())) {
      BeamSearch walk = walkOf(source);
      beam.addAll(
          LongList.of(
              walk.run(entries, Math.min(width, layout.keys().size()), candidates.filter())));
      work.edges += walk.edgesFollowed();
    }
    work.beamWidth = width;
    if (beam.size() < width
        && !source.budget().isSpent()
        && beam.size() < candidates.exactCount()) {
      return false;
    }
    for (long hit : beam.toLongArray()) {
      search.rescoring.addExact(source.ranking(), Hit.id(hit), WeightedScore.of(Hit.score(hit), 0));
    }
    return true;
  }

  private static BeamSearch walkOf(Source source) throws IOException {
    Layout layout = source.candidates().layout();
    Region region = source.candidates().region();
    return new BeamSearch(
        Objects.requireNonNull(layout.graph()),
        layout.keys(),
        region,
        Edge.bitFor(region, layout.keys()),
        (nodes, scores, count) -> {
          source.work().floats += count;
          source.scorers().scoreExactly(nodes, scores, count);
        },
        source.budget());
  }

  /** No edge leaves a piece of the graph, so each is entered, in its own nearest clusters. */
  private static List<int[]> entriesOfPieces(Candidates candidates, Scorers scorers)
      throws IOException {
    List<Subgraph> pieces = Objects.requireNonNull(candidates.layout().graph()).pieces();
    if (pieces.isEmpty()) {
      return List.of(entries(candidates, scorers));
    }
    Clusters clusters = Objects.requireNonNull(candidates.layout().clusters()).clusters();
    PreparedTarget target = scorers.target();
    List<int[]> entries = new ArrayList<>();
    for (int i = 0; target != null && i < pieces.size(); i++) {
      entries.add(nearest(candidates, clusters.of(pieces.get(i)), target));
    }
    return entries;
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
    return nearest(candidates, layout.clusters().clusters(), target);
  }

  private static int[] nearest(Candidates candidates, Clusters clusters, PreparedTarget target)
      throws IOException {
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
