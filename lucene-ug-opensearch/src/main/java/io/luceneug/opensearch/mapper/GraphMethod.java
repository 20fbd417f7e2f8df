package io.luceneug.opensearch.mapper;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.opensearch.json.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mapping's {@code method}: whether to build a graph, and with what parameters. */
record GraphMethod(boolean flat, @Nullable Integer maxDegree, @Nullable Integer buildBeamWidth) {
  /** A vector's interval, ranks and numbers while its segment is written. */
  private static final int HEAP_BYTES_BESIDE_EDGES = 200;

  /** More than the default construction gives a node, on average. */
  private static final int DEFAULT_EDGES = 50;

  /** A wider beam finds more neighbours, but fewer than this many for each of its places. */
  private static final double EDGES_PER_BEAM_PLACE = 1.4;

  static GraphMethod from(@Nullable Object value) {
    JsonObject method = JsonObject.of("method", value, List.of("name", "parameters"));
    String name = method.text("name");
    if (name != null && !name.equals("ug") && !name.equals("flat")) {
      throw new IllegalArgumentException(
          "the [name] of [method] must be ug or flat, but was [" + name + "]");
    }
    JsonObject parameters = method.object("parameters", "m", "ef_construction");
    return new GraphMethod(
        "flat".equals(name),
        parameters.integer("m", 2, 1024),
        parameters.integer("ef_construction", 8, 4096));
  }

  /** Estimates, from above, the heap that building takes for each vector. */
  int heapBytesPerVector() {
    double edges = buildBeamWidth == null ? DEFAULT_EDGES : EDGES_PER_BEAM_PLACE * buildBeamWidth;
    if (maxDegree != null) {
      edges = Math.min(edges, 2 * maxDegree);
    }
    return HEAP_BYTES_BESIDE_EDGES + (flat ? 0 : (int) (Integer.BYTES * edges));
  }

  void configure(UnifiedGraphVectorsFormat.Builder format) {
    if (flat) {
      format.tinySegmentThreshold(Integer.MAX_VALUE);
    }
    if (maxDegree != null) {
      format.maxDegree(maxDegree);
    }
    if (buildBeamWidth != null) {
      format.buildBeamWidth(buildBeamWidth);
    }
  }
}
