package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Random documents, and the brute-force answers that an index of them must give. */
final class Model {
  static final int DIMENSION = 8;
  static final String MAPPING = mapping("");
  private static final int SPAN = 1000;
  private static final int K = 10;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  private record Doc(float[] vector, int start, int end) {
    boolean matches(String relation, int from, int to) {
      return switch (relation) {
        case "within" -> from <= start && end <= to;
        case "contains" -> start <= from && to <= end;
        default -> start <= to && from <= end;
      };
    }

    double distance(float[] target) {
      double sum = 0;
      for (int i = 0; i < DIMENSION; i++) {
        sum += Math.pow(vector[i] - target[i], 2);
      }
      return sum;
    }
  }

  private final Random random = new Random(7);
  private final Map<Integer, Doc> docs = new TreeMap<>();

  static String mapping(String moreParameters) {
    return "'v': {'type': 'interval_vector', 'dimension': " + DIMENSION + moreParameters + "}";
  }

  int size() {
    return docs.size();
  }

  /** Bulk lines that add or replace the documents with ids in {@code [from, to)}. */
  String put(int from, int to) {
    var lines = new StringBuilder();
    for (int id = from; id < to; id++) {
      int a = random.nextInt(SPAN);
      int b = random.nextInt(SPAN);
      var doc = new Doc(vector(), Math.min(a, b), Math.max(a, b));
      docs.put(id, doc);
      String source =
          "{'n': %s, 'v': {'vector': %s, 'gte': %s, 'lte': %s}}"
              .formatted(id, Arrays.toString(doc.vector), doc.start, doc.end);
      lines.append(ClusterCase.indexAction(id, source));
    }
    return lines.toString();
  }

  /** Bulk lines that move the ends of intervals, by partial updates. */
  String shorten(int from, int to) {
    var lines = new StringBuilder();
    for (int id = from; id < to; id++) {
      Doc old = docs.get(id);
      int end = (old.start + old.end) / 2;
      docs.put(id, new Doc(old.vector, old.start, end));
      lines.append("{'update': {'_id': '%s'}}\n{'doc': {'v': {'lte': %s}}}\n".formatted(id, end));
    }
    return lines.toString();
  }

  String delete(int from, int to) {
    var lines = new StringBuilder();
    for (int id = from; id < to; id++) {
      docs.remove(id);
      lines.append("{'delete': {'_id': '").append(id).append("'}}\n");
    }
    return lines.toString();
  }

  float[] vector() {
    float[] vector = new float[DIMENSION];
    for (int i = 0; i < DIMENSION; i++) {
      vector[i] = random.nextFloat();
    }
    return vector;
  }

  /** For each relation: k hits, every one a live match, and recall of at least 0.95. */
  void check(ClusterCase test, String index) throws IOException {
    assertEquals(size(), test.call("GET", "/" + index + "/_count", "").get("count").getAsInt());
    for (String relation : List.of("within", "contains", "intersects")) {
      int expected = 0;
      int found = 0;
      for (int round = 0; round < 10; round++) {
        float[] target = vector();
        int width = random.nextInt(relation.equals("within") ? SPAN : SPAN / 4);
        int from = random.nextInt(SPAN - width);
        int to = from + width;
        List<Integer> matches =
            docs.keySet().stream()
                .filter(id -> docs.get(id).matches(relation, from, to))
                .sorted(Comparator.comparingDouble(id -> docs.get(id).distance(target)))
                .toList();
        List<Integer> nearest = matches.subList(0, Math.min(K, matches.size()));
        String query =
            ClusterCase.knn(
                "'vector': %s, 'k': %s, 'relation': '%s', 'gte': %s, 'lte': %s"
                    .formatted(Arrays.toString(target), K, relation, from, to));
        List<Integer> hits = test.find(index, query);
        assertEquals(query, nearest.size(), hits.size());
        assertTrue(query, new HashSet<>(matches).containsAll(hits));
        expected += nearest.size();
        found += (int) hits.stream().filter(nearest::contains).count();
      }
      assertTrue(relation + ": " + found + " of " + expected, found >= 0.95 * expected);
    }
  }
}
