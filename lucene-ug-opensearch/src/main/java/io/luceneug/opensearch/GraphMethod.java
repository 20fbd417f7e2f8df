package io.luceneug.opensearch;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mapping's {@code method}: whether to build a graph, and with what parameters. */
record GraphMethod(boolean flat, @Nullable Integer maxDegree, @Nullable Integer buildBeamWidth) {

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
