package io.luceneug.bench.method;

import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.workload.Request;
import io.luceneug.codes.Rotation;
import io.luceneug.graph.Budget;
import io.luceneug.graph.Hit;
import io.luceneug.keys.Bounds;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.Matches;
import io.luceneug.match.Accepted;
import io.luceneug.match.Candidates;
import io.luceneug.match.GraphPart;
import io.luceneug.match.GraphProbe;
import io.luceneug.match.Layout;
import io.luceneug.match.SearchableGraph;
import io.luceneug.scale.Scale;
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
public record OpenSegment(SearchableGraph graph, Layout layout, KeyBox window, Budget budget) {
  public static OpenSegment of(
      IndexSearcher searcher, Request request, @Nullable LongConsumer vectorsScored)
      throws IOException {
    SearchableGraph graph = graph(searcher, request.target());
    GraphPart stored = graph.storedParts(Scale.PLAIN, null).getFirst();
    return new OpenSegment(
        graph,
        stored.layout(),
        KeyBox.of(bounds(request), stored.starts(), stored.ends()),
        wanted -> {
          if (vectorsScored != null) {
            vectorsScored.accept(wanted);
          }
          return wanted;
        });
  }

  public static SearchableGraph graph(IndexSearcher searcher, float[] target) throws IOException {
    LeafReader segment = searcher.getLeafContexts().getFirst().reader();
    var probe = new GraphProbe(() -> Rotation.rotate(target));
    segment.searchNearestVectors(
        Schema.VECTOR, target, probe.collector(), AcceptDocs.fromLiveDocs(null, segment.maxDoc()));
    return Objects.requireNonNull(probe.graph(), "the index has no unified graph");
  }

  /** Returns the window's matches, as a search sees them through a layout of the same nodes. */
  public Candidates candidates(Layout seen) throws IOException {
    return new Candidates(
        seen, new Matches(seen.keys(), window), new Accepted(null, seen.keys().size(), null));
  }

  /** Returns the rows of the first k hits. */
  public int[] rows(long[] hits, int k) throws IOException {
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
