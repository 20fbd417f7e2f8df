package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.DIMENSION;
import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.filter.Filter;
import dev.langchain4j.store.embedding.filter.comparison.IsEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsLessThan;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
  /** For a longer run, give {@code -Dfilters=20000}, and another {@code -Dseed}. */
  private static final int FILTERS = Integer.getInteger("filters", 250);

  private static final long SEED = Long.getLong("seed", 0);

  @AutoClose private final UnifiedGraphEmbeddingStore store = Fixtures.withInterval().build();

  @ParameterizedTest
  @CsvSource({
    "1, from, to, 1, 80",
    "2, from, to, 0.7, 80",
    "3, from, to, 0.9, 600",
    "4, from, from, 0.7, 80",
    "5, , , 0.7, 80"
  })
  void everyFilterSelectsWhatItsOwnTestAccepts(
      int seed, String startKey, String endKey, double shareWithEndpoint, int entries) {
    var random = new Random(1000 * SEED + seed);
    var draws = new RandomFilters(random);
    var builder = UnifiedGraphEmbeddingStore.builder();
    Map<String, TextSegment> model = new TreeMap<>();
    try (var tested = (startKey == null ? builder : builder.interval(startKey, endKey)).build()) {
      for (int round = 0; round < FILTERS; round++) {
        int additions = round % 50 > 0 ? random.nextInt(2) : Math.max(10, entries - model.size());
        for (int i = 0; i < additions; i++) {
          String id = "id" + random.nextInt(3 * entries);
          boolean bare = shareWithEndpoint < 1 && random.nextInt(20) == 0;
          model.put(id, bare ? null : TextSegment.from(id, draws.metadata(shareWithEndpoint)));
          boolean zero = random.nextInt(30) == 0;
          tested.add(id, zero ? Embedding.from(new float[DIMENSION]) : embedding(i), model.get(id));
        }
        if (round % 50 == 0 && round % 250 != 100) {
          tested.commit();
        }
        Filter filter = draws.filter(random.nextInt(4));
        List<String> accepted =
            model.keySet().stream().filter(id -> accepts(filter, model.get(id))).toList();
        assertThat(ids(tested, filter)).as("round %s: %s", round, filter).isEqualTo(accepted);
        assertThat(tested.count(filter)).isEqualTo(accepted.size());
        if (round % 50 == 49) {
          tested.removeAll(filter);
          accepted.forEach(model::remove);
          assertThat(ids(tested, null)).isEqualTo(List.copyOf(model.keySet()));
        }
      }
    }
  }

  private static boolean accepts(Filter filter, TextSegment segment) {
    try {
      return segment != null && filter.test(segment.metadata());
    } catch (IllegalArgumentException | ClassCastException wrongType) {
      return false;
    }
  }

  @Test
  void keysAndValuesMayBeLongerThanATerm() {
    String huge = "x".repeat(40_000);
    store.add("a", embedding(1), TextSegment.from("a", Metadata.from(huge, huge + "a")));
    store.add("b", embedding(2), TextSegment.from("b", Metadata.from(huge, huge + "b")));
    assertThat(ids(store, metadataKey(huge).isEqualTo(huge + "a"))).containsExactly("a");
    assertThat(ids(store, metadataKey(huge).isGreaterThan(huge + "a"))).containsExactly("b");
    assertThat(ids(store, metadataKey(huge).containsString("xb"))).containsExactly("b");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChainMayHaveMorePartsThanABooleanQuery(boolean onHeap) {
    keepChangesOnHeap(onHeap);
    store.add("in", embedding(1), valid(4_999, 9_000));
    store.add("out", embedding(2), valid(5_000, 9_000));
    Filter any =
        IntStream.range(0, 5_000)
            .mapToObj(i -> metadataKey("from").isEqualTo(i))
            .reduce((left, right) -> left.or(right))
            .orElseThrow();
    assertThat(ids(store, any)).containsExactly("in");
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void aFilterMayNestThousandsOfAlternatingParts(boolean onHeap, boolean leftDeep) {
    keepChangesOnHeap(onHeap);
    Filter filter = metadataKey("from").isEqualTo(-1);
    for (int i = 0; i < 20_000; i++) {
      boolean isOr = i % 2 == 0;
      Filter part = isOr ? metadataKey("from").isEqualTo(i) : metadataKey("to").isNotEqualTo(i);
      Filter left = leftDeep ? filter : part;
      Filter right = leftDeep ? part : filter;
      filter = isOr ? left.or(right) : left.and(right);
    }
    store.add("deepest", embedding(1), valid(-1, 0));
    store.add("let in midway", embedding(2), valid(5_000, 30_000));
    store.add("refused again", embedding(3), valid(10, 15));
    store.add("never let in", embedding(4), valid(11, 12));
    assertThat(ids(store, filter)).containsExactly("deepest", "let in midway");
    store.removeAll(filter);
    assertThat(ids(store, null)).containsExactly("never let in", "refused again");
  }

  /** A store's first search reads segments, and later ones find a few changes on the heap. */
  private void keepChangesOnHeap(boolean onHeap) {
    if (onHeap) {
      assertThat(ids(store, null)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCustomFilterSeesOnlyLiveEntriesThatThePartsBeforeItAccept(boolean onHeap) {
    keepChangesOnHeap(onHeap);
    store.add("even", embedding(1), valid(0, 10));
    store.add("odd", embedding(2), valid(0, 11));
    store.add("early", embedding(3), valid(0, 0));
    store.add("removed", embedding(4), valid(0, 6));
    store.remove("removed");
    List<Long> seen = new ArrayList<>();
    Filter endsEvenly =
        metadata -> {
          seen.add(((Metadata) metadata).getLong("to"));
          return seen.getLast() % 2 == 0;
        };
    assertThat(ids(store, asOf(5).and(endsEvenly))).containsExactly("even");
    assertThat(seen).containsExactlyInAnyOrder(10L, 11L);
  }

  @Test
  void aSubclassOfAComparisonIsAsked() {
    store.add("a", embedding(1), valid(0, 10));
    Filter contrary =
        new IsEqualTo("from", 7) {
          @Override
          public boolean test(Object metadata) {
            return !super.test(metadata);
          }
        };
    assertThat(ids(store, contrary)).containsExactly("a");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRemovalThatOrdersDatesByAWordIsRefused(boolean onHeap) {
    keepChangesOnHeap(onHeap);
    store.add("a", embedding(1), TextSegment.from("a", Metadata.from("day", "2024-05-31")));
    store.add("b", embedding(2), TextSegment.from("b", Metadata.from("day", "2024-06-01")));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> store.removeAll(metadataKey("day").isLessThan("May 2024")))
        .withMessageContainingAll("\"day\" with the String \"May 2024\"", "2024-0");
    store.removeAll(metadataKey("day").isLessThan("2024-06"));
    assertThat(ids(store, null)).containsExactly("b");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRemovalWhoseFilterThrowsRemovesNothing(boolean onHeap) {
    keepChangesOnHeap(onHeap);
    store.add("a", embedding(1), valid(0, 10));
    store.add("b", embedding(2), valid(1, 10));
    Filter broken =
        metadata -> {
          throw new IllegalStateException("broken");
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> store.removeAll(metadataKey("from").isEqualTo(0).or(broken)))
        .withMessage("broken");
    assertThat(ids(store, null)).containsExactly("a", "b");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aComparisonWithATypeThatItsKeyCanNeverHoldIsAnError(boolean onHeap) {
    keepChangesOnHeap(onHeap);
    store.add("a", embedding(1), TextSegment.from("a", new Metadata().put("from", 1).put("n", 1)));
    for (Filter filter :
        List.of(new IsLessThan("from", "2024-01-01"), new IsLessThan("n", Instant.EPOCH))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> ids(store, filter))
          .withMessageContaining("Type mismatch");
    }
  }
}
