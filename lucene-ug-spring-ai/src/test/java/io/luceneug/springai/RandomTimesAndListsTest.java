package io.luceneug.springai;

import static io.luceneug.springai.Fixtures.document;
import static io.luceneug.springai.Fixtures.ids;
import static io.luceneug.springai.Fixtures.pick;
import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.ai.vectorstore.filter.Filter;
import org.springframework.ai.vectorstore.filter.FilterExpressionBuilder;
import org.springframework.ai.vectorstore.filter.FilterExpressionBuilder.Op;

/**
 * {@code SimpleVectorStore} is no oracle for times and lists. So each value is drawn as a small
 * number, which the oracle compares, and is given to the store in one of many forms.
 */
class RandomTimesAndListsTest {
  private static final int FILTERS = Integer.getInteger("filters", 400);
  private static final int VALUES = 8;

  /** Those of a single time. The first is an endpoint. */
  private static final List<String> SCALAR_KEYS = List.of("to", "seen");

  private static final List<String> KEYS = List.of("to", "seen", "visits", "tags", "sizes");

  /** A filter, and what it means for the numbers under each key of a document. */
  private record Drawn(Op filter, Predicate<Map<String, List<Integer>>> meaning) {}

  private final Random random = new Random(Long.getLong("seed", 0));
  private final FilterExpressionBuilder filters = new FilterExpressionBuilder();
  private final Map<String, Map<String, List<Integer>>> model = new TreeMap<>();

  @Test
  void aFilterSelectsByWhatValuesMeanWhateverTheirForms() {
    try (var store = Fixtures.withInterval().build()) {
      int hits = 0;
      for (int round = 0; round < FILTERS; round++) {
        for (int i = round % 50 == 0 ? 60 : 1; i > 0; i--) {
          addTo(store);
        }
        if (round % 100 == 0) {
          store.commit();
        }
        Drawn drawn = filter(random.nextInt(3));
        Filter.Expression filter = drawn.filter().build();
        List<String> expected =
            model.keySet().stream().filter(id -> drawn.meaning().test(model.get(id))).toList();
        assertThat(ids(store, filter)).as("%s", filter).isEqualTo(expected);
        assertThat(store.count(filter)).isEqualTo(expected.size());
        hits += expected.size();
        if (round % 50 == 49) {
          store.delete(filter);
          expected.forEach(model::remove);
          assertThat(ids(store, "from IS NULL")).isEqualTo(List.copyOf(model.keySet()));
        }
      }
      assertThat(hits).isGreaterThan(10 * FILTERS);
    }
  }

  private void addTo(UnifiedGraphVectorStore store) {
    Map<String, List<Integer>> numbers = new HashMap<>();
    Map<String, Object> metadata = new HashMap<>();
    for (String key : KEYS) {
      if (random.nextInt(5) > 0) {
        boolean isScalar = SCALAR_KEYS.contains(key) || random.nextInt(5) == 0;
        numbers.put(key, numbers(isScalar ? 1 : random.nextInt(4)));
        List<Object> values = forms(key, numbers.get(key));
        metadata.put(key, isScalar ? values.getFirst() : values);
      }
    }
    String id = "id" + random.nextInt(150);
    model.put(id, numbers);
    store.add(List.of(document(id, metadata)));
  }

  private Drawn filter(int depth) {
    if (depth == 0) {
      return leaf(pick(random, KEYS));
    }
    Drawn one = filter(depth - 1);
    Drawn other = filter(depth - 1);
    return switch (random.nextInt(3)) {
      case 0 ->
          new Drawn(filters.and(one.filter(), other.filter()), one.meaning().and(other.meaning()));
      case 1 ->
          new Drawn(filters.or(one.filter(), other.filter()), one.meaning().or(other.meaning()));
      default -> new Drawn(filters.not(one.filter()), one.meaning().negate());
    };
  }

  private Drawn leaf(String key) {
    List<Integer> several = numbers(1 + random.nextInt(3));
    int n = several.getFirst();
    Object value = form(key, n);
    return switch (random.nextInt(SCALAR_KEYS.contains(key) ? 8 : 4)) {
      case 0 -> new Drawn(filters.eq(key, value), any(key, m -> m == n));
      case 1 -> new Drawn(filters.ne(key, value), any(key, m -> m == n).negate());
      case 2 -> new Drawn(filters.in(key, forms(key, several)), any(key, several::contains));
      case 3 ->
          new Drawn(filters.nin(key, forms(key, several)), any(key, several::contains).negate());
      case 4 -> new Drawn(filters.gt(key, value), any(key, m -> m > n));
      case 5 -> new Drawn(filters.lte(key, value), any(key, m -> m > n).negate());
      case 6 -> new Drawn(filters.gte(key, value), any(key, m -> m >= n));
      default -> new Drawn(filters.lt(key, value), any(key, m -> m >= n).negate());
    };
  }

  private static Predicate<Map<String, List<Integer>>> any(String key, IntPredicate test) {
    return numbers -> numbers.getOrDefault(key, List.of()).stream().anyMatch(test::test);
  }

  private List<Integer> numbers(int count) {
    return Stream.generate(() -> random.nextInt(VALUES)).limit(count).toList();
  }

  private List<Object> forms(String key, List<Integer> numbers) {
    return numbers.stream().map(n -> form(key, n)).toList();
  }

  private Object form(String key, int n) {
    return switch (key) {
      case "tags" -> (n == 0 ? "t".repeat(600) : "t") + n;
      case "sizes" -> pick(random, List.<Object>of(n, (long) n, (double) n, (short) n));
      default -> timeForm(n);
    };
  }

  /** Each odd time is a nanosecond after the one before, and each even one five hours. */
  private Object timeForm(int n) {
    Instant time =
        Instant.parse("2024-12-31T14:00:00Z").plusSeconds(n / 2 * 18_000L).plusNanos(n % 2);
    var offset = time.atOffset(ZoneOffset.ofHours(random.nextInt(-12, 13)));
    var local = time.atOffset(UTC).toLocalDateTime();
    return pick(
        random,
        List.<Object>of(
            time,
            n % 2 == 0 ? Date.from(time) : time,
            offset,
            local,
            time.atZone(ZoneId.of("Asia/Tokyo")),
            time.toString(),
            offset.toString(),
            offset.toString().replace('T', ' '),
            local.toString().replace('T', ' ')));
  }
}
