package io.luceneug.opensearch.query;

import io.luceneug.opensearch.bounds.Window;
import io.luceneug.opensearch.json.WrittenVector;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.VectorEncoding;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;

/**
 * How a query's target and parameters travel between nodes: as floats, and then a map.
 *
 * <p>A stream tells the other node's version of OpenSearch, but not of this plugin. So every build
 * must read the layout, and then either answer the query as it was meant or refuse it.
 */
final class WireFormat {
  /** The earliest builds pass over these parameters in silence, and would give other hits. */
  private static final Set<String> LATER_PARAMETERS =
      Set.of(
          "from",
          "to",
          "include_lower",
          "include_upper",
          Window.SEVERAL,
          "start",
          "end",
          "decay",
          "collapse_field",
          "expand_nested_docs");

  /**
   * The name of a query with such a parameter. A node that does not know the name quotes it in its
   * refusal. One that does also refuses each parameter that it does not know, so no third is
   * needed.
   */
  static final String CHECKED_NAME = "interval_knn_needs_a_newer_lucene_ug_plugin_on_this_node";

  /**
   * Says how the floats were read from Base64, so that a shard can read it again with its mapping.
   * A node that passes over this searches with the floats. If the sender took a byte field's target
   * for floats, there are too few, and that node refuses them.
   */
  private static final String UNPACKED_AS = "vector_unpacked_as";

  record Body(WrittenVector vector, Map<String, Object> parameters) {}

  private WireFormat() {}

  static String nameFor(Map<String, Object> parameters) {
    return parameters.keySet().stream().anyMatch(LATER_PARAMETERS::contains)
        ? CHECKED_NAME
        : IntervalKnnQueryBuilder.NAME;
  }

  static void write(WrittenVector vector, Map<String, Object> parameters, StreamOutput out)
      throws IOException {
    VectorEncoding encoding = vector.likelyEncoding();
    Map<String, Object> sent = new HashMap<>(parameters);
    if (encoding != null) {
      sent.put(UNPACKED_AS, encoding.name());
    }
    out.writeFloatArray(
        vector.values(Objects.requireNonNullElse(encoding, VectorEncoding.FLOAT32)));
    out.writeMapWithConsistentOrder(sent);
  }

  static Body read(StreamInput in) throws IOException {
    float[] values = in.readFloatArray();
    // Some earlier builds send Base64 as no floats, followed by its bytes.
    WrittenVector vector =
        values.length == 0 ? WrittenVector.ofPacked(in.readByteArray()) : WrittenVector.of(values);
    Map<String, Object> parameters = new HashMap<>(in.readMap());
    if (parameters.remove(UNPACKED_AS) instanceof String encoding) {
      vector = WrittenVector.pack(values, VectorEncoding.valueOf(encoding));
    }
    for (String key : parameters.keySet()) {
      if (!KnnRequest.KEYS.contains(key)) {
        throw new IllegalArgumentException(
            "[%s] in [interval_knn] needs a newer lucene-ug plugin on this node".formatted(key));
      }
    }
    return new Body(vector, parameters);
  }
}
