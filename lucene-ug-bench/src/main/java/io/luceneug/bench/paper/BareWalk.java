package io.luceneug.bench.paper;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.workload.Request;
import io.luceneug.codes.Rotation;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.NodeScorer;
import io.luceneug.graph.search.Beam;
import io.luceneug.graph.search.Budget;
import io.luceneug.graph.search.EntryPoints;
import io.luceneug.graph.search.Walk;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Window;
import io.luceneug.schema.GraphProbe;
import io.luceneug.schema.SearchableGraph;
import java.io.IOException;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Algorithm 4 on an index of one segment. Unlike a query, it never scans, and follows
 * all of a node's matching edges. The effort is its beam width.
 *
 * @param heedsBits false to follow edges whatever their bits
 */
record BareWalk(String name, IndexSearcher searcher, boolean heedsBits) implements Method {
  private static final int WIDEST_BEAM = 1024;

  @Override
  public int mostEffort() {
    return WIDEST_BEAM;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    SearchableGraph graph = graph(request.target());
    Window window = Window.of(request.relation(), request.window(), graph.starts(), graph.ends());
    if (!heedsBits) {
      window = new Window(Edge.BOTH, window.flip(), window.limit());
    }
    Budget budget =
        wanted -> {
          if (vectorsScored != null) {
            vectorsScored.accept(wanted);
          }
          return wanted;
        };
    NodeScorer scorer = graph.scorers().exact();
    var matches = new Matches(graph.layer(), window);
    var walk = new Walk(graph.layer(), window, scorer, budget);
    walk.enter(EntryPoints.find(graph.layer(), window, matches, scorer, budget));
    var beam = new Beam(effort, null);
    // A walk that is told of so narrow a beam expands one node at a time, as the paper's does.
    walk.run(beam, 1, Integer.MAX_VALUE);
    // Every document has a vector, so an ordinal is its row.
    var rows = new int[Math.min(request.k(), beam.size())];
    for (int place = 0; place < rows.length; place++) {
      rows[place] = graph.ordOf(Hit.id(beam.hit(place)));
    }
    return rows;
  }

  private SearchableGraph graph(float[] target) throws IOException {
    LeafReader segment = searcher.getLeafContexts().getFirst().reader();
    var probe = new GraphProbe(() -> Rotation.rotate(target));
    segment.searchNearestVectors(
        Schema.VECTOR, target, probe.collector(), AcceptDocs.fromLiveDocs(null, segment.maxDoc()));
    return Objects.requireNonNull(probe.graph(), "the index has no unified graph");
  }
}
