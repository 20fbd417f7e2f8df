package io.luceneug.embedded;

import static org.junit.Assert.assertEquals;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.Operator;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.search.Request;
import io.luceneug.embedded.search.Similarity;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.util.VectorUtil;
import org.junit.Test;

/** The graph must pick the hits, which the answers alone would not show. */
public class WorkTest {
  private static final int ENTRIES = 1_000;
  private static final int GROUPS = 7;
  private static final int K = 10;

  private final Random random = new Random(1);
  private final StoreSettings settings = new StoreSettings();
  private int scored;

  @Test
  public void aCollapsedSearchReadsOneEntryOfEachGroup() {
    try (EmbeddedStore store = open(false)) {
      assertEquals(GROUPS, store.collapseBy("group").search(request()).size());
      assertEquals(GROUPS, scored);
    }
  }

  @Test
  public void aSearchByDecayedCosinesReadsFewEntries() {
    settings.interval("at", "at");
    settings.decay(500, () -> ENTRIES);
    try (EmbeddedStore store = open(true)) {
      assertEquals(K, store.search(request()).size());
      assertEquals(K, scored);
    }
  }

  @Test
  public void theIndexDecidesComparisonsOfTimesAndOfListsOfStrings() {
    try (EmbeddedStore store = open(false)) {
      store.add(
          List.of(
              new Entry(
                  "a", vector(), "", Map.of("seen", Instant.EPOCH, "tags", List.of("t", "u"))),
              new Entry("b", vector(), "", Map.of("seen", "1970-01-02", "tags", List.of("u")))));
      store.commit();
      assertEquals(2, store.count(untested("seen", Operator.AT_LEAST, "1970-01-01 01:00+01")));
      assertEquals(1, store.count(untested("seen", Operator.GREATER, Instant.EPOCH)));
      assertEquals(1, store.count(untested("seen", Operator.IN, "1970-01-01")));
      assertEquals(1, store.count(untested("tags", Operator.IN, "t")));
    }
  }

  private static Condition untested(String key, Operator operator, Object value) {
    return new Condition.Comparison(
        key,
        operator,
        List.of(value),
        Condition.View.TYPED,
        actual -> {
          throw new AssertionError("read the entry with " + actual);
        });
  }

  private EmbeddedStore open(boolean isCosine) {
    EmbeddedStore store =
        settings.open(
            new Similarity(
                (vector, target) -> {
                  scored++;
                  float cosine = VectorUtil.cosine(vector, target);
                  return isCosine ? cosine : (1 + cosine) / 2;
                },
                isCosine));
    store.add(
        IntStream.range(0, ENTRIES)
            .mapToObj(i -> new Entry("id" + i, vector(), "", Map.of("at", i, "group", i % GROUPS)))
            .toList());
    return store;
  }

  private Request request() {
    return new Request(vector(), null, K, 0, null);
  }

  private float[] vector() {
    var vector = new float[16];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (float) random.nextGaussian();
    }
    return vector;
  }
}
