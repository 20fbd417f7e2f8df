package io.luceneug.bench.paper;

import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.workload.Request;
import io.luceneug.cluster.ClusterOrder;
import io.luceneug.cluster.Clusters;
import io.luceneug.cluster.OpenClusters;
import io.luceneug.codes.Rotation;
import io.luceneug.graph.Budget;
import io.luceneug.graph.Graph;
import io.luceneug.graph.Hit;
import io.luceneug.keys.Bounds;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Matches;
import io.luceneug.schema.GraphProbe;
import io.luceneug.schema.SearchableGraph;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The only segment of an index, opened below the queries for one request. Every document has a
 * vector.
 */
record OpenSegment(SearchableGraph graph, KeyBox window, Budget budget) {
  static OpenSegment of(
      IndexSearcher searcher, Request request, @Nullable LongConsumer vectorsScored)
      throws IOException {
    SearchableGraph graph = graph(searcher, request.target());
    return new OpenSegment(
        graph,
        KeyBox.of(bounds(request), graph.starts(), graph.ends()),
        wanted -> {
          if (vectorsScored != null) {
            vectorsScored.accept(wanted);
          }
          return wanted;
        });
  }

  static SearchableGraph graph(IndexSearcher searcher, float[] target) throws IOException {
    LeafReader segment = searcher.getLeafContexts().getFirst().reader();
    var probe = new GraphProbe(() -> Rotation.rotate(target));
    segment.searchNearestVectors(
        Schema.VECTOR, target, probe.collector(), AcceptDocs.fromLiveDocs(null, segment.maxDoc()));
    return Objects.requireNonNull(probe.graph(), "the index has no unified graph");
  }

  static Graph edges(SearchableGraph graph) {
    return Objects.requireNonNull(graph.layout().graph(), "the segment has no edges");
  }

  KeyIndex keys() {
    return graph.layout().keys();
  }

  Matches matches() throws IOException {
    return new Matches(keys(), window);
  }

  /** Returns so many matches, or all, from the clusters nearest to the target. None is scored. */
  int[] matchesOfNearestClusters(int count) throws IOException {
    OpenClusters open =
        Objects.requireNonNull(graph.layout().clusters(), "the segment has no clusters");
    Clusters clusters = open.clusters();
    var order = new ClusterOrder(clusters, Objects.requireNonNull(graph.scorers().closeness()));
    KeyIndex keys = keys();
    var nodes = new int[count];
    int found = 0;
    while (found < count && order.hasNext()) {
      int cluster = order.next();
      int end = clusters.firstNode(cluster + 1);
      for (int node = clusters.firstNode(cluster); node < end && found < count; node++) {
        nodes[found] = node;
        found += window.admitted(keys.key(node));
      }
    }
    return Arrays.copyOf(nodes, found);
  }

  /** Returns the rows of the first k hits. */
  int[] rows(long[] hits, int k) throws IOException {
    var rows = new int[Math.min(k, hits.length)];
    for (int place = 0; place < rows.length; place++) {
      rows[place] = graph.ordOf(Hit.id(hits[place]));
    }
    return rows;
  }

  private static Bounds bounds(Request request) {
    long start = request.window().encodedStart();
    long end = request.window().encodedEnd();
    return switch (request.relation()) {
      case WITHIN -> Bounds.within(start, end);
      case CONTAINS -> Bounds.reaching(start, end);
      case OVERLAPS -> Bounds.reaching(end, start);
    };
  }
}
