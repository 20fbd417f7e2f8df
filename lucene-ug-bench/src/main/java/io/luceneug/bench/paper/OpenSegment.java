package io.luceneug.bench.paper;

import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.workload.Request;
import io.luceneug.codes.Rotation;
import io.luceneug.graph.Hit;
import io.luceneug.graph.Layer;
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
 * The only segment of an index, opened below the queries for one request. Every document has a
 * vector.
 */
record OpenSegment(SearchableGraph graph, Window window, Budget budget) {
  static OpenSegment of(
      IndexSearcher searcher, Request request, @Nullable LongConsumer vectorsScored)
      throws IOException {
    SearchableGraph graph = graph(searcher, request.target());
    return new OpenSegment(
        graph,
        Window.of(request.relation(), request.window(), graph.starts(), graph.ends()),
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

  /** Returns a walk that stands at its entry points. */
  Walk enter(Layer layer, Window walked, NodeScorer scorer) throws IOException {
    var walk = new Walk(layer, walked, scorer, budget);
    walk.enter(EntryPoints.find(layer, walked, new Matches(layer, walked), scorer, budget));
    return walk;
  }

  /** Returns the rows of the best k nodes of a beam. */
  int[] rows(Beam beam, int k) throws IOException {
    var rows = new int[Math.min(k, beam.size())];
    for (int place = 0; place < rows.length; place++) {
      rows[place] = graph.ordOf(Hit.id(beam.hit(place)));
    }
    return rows;
  }
}
