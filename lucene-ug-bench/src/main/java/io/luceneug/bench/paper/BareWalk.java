package io.luceneug.bench.paper;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Request;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.graph.search.Beam;
import io.luceneug.graph.search.Walk;
import io.luceneug.keys.Window;
import java.io.IOException;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Algorithm 4 on an index of one segment. Unlike a query, it never scans, scores full
 * vectors, and follows all of a node's matching edges. The effort is its beam width.
 *
 * @param edges gives the layer to walk, from the index's own
 * @param heedsBits false to follow edges whatever their bits
 */
record BareWalk(String name, IndexSearcher searcher, UnaryOperator<Layer> edges, boolean heedsBits)
    implements Method {
  static final int WIDEST_BEAM = 1024;

  static BareWalk of(String name, IndexSearcher searcher) {
    return new BareWalk(name, searcher, UnaryOperator.identity(), true);
  }

  BareWalk ignoringBits() {
    return new BareWalk(name + ", bits ignored", searcher, edges, false);
  }

  @Override
  public int mostEffort() {
    return WIDEST_BEAM;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    OpenSegment segment = OpenSegment.of(searcher, request, vectorsScored);
    Window window = segment.window();
    if (!heedsBits) {
      window = new Window(Edge.BOTH, window.flip(), window.limit());
    }
    Layer layer = edges.apply(segment.graph().layer());
    Walk walk = segment.enter(layer, window, segment.graph().scorers().exact());
    var beam = new Beam(effort, null);
    // A walk that is told of so narrow a beam expands one node at a time, as the paper's does.
    walk.run(beam, 1, Integer.MAX_VALUE);
    return segment.rows(beam, request.k());
  }
}
