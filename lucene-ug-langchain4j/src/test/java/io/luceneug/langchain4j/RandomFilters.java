package io.luceneug.langchain4j;

import static io.luceneug.langchain4j.Fixtures.pick;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.store.embedding.filter.Filter;
import dev.langchain4j.store.embedding.filter.comparison.ContainsString;
import dev.langchain4j.store.embedding.filter.comparison.IsEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsGreaterThan;
import dev.langchain4j.store.embedding.filter.comparison.IsGreaterThanOrEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsIn;
import dev.langchain4j.store.embedding.filter.comparison.IsLessThan;
import dev.langchain4j.store.embedding.filter.comparison.IsLessThanOrEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsNotEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsNotIn;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;

/** Draws metadata and filters from a few awkward values, so that they often meet. */
record RandomFilters(Random random) {
  private static final long BIG = 1L << 53;
  private static final long NANOS = 1_746_714_878_034_235_396L;
  private static final String LONG = "x".repeat(600);
  private static final UUID ONE = UUID.fromString("0000000a-0001-0001-0001-000000000001");
  private static final String ODD_KEY = "k:\uD800 *" + "y".repeat(600);

  private static final List<Comparable<?>> FINITE =
      List.of(
          0,
          0L,
          -0.0,
          0.0f,
          1,
          1L,
          1.0,
          2,
          3L,
          -1,
          -1.5,
          -1.5f,
          0.1,
          0.1f,
          (double) 0.1f,
          2.5f,
          100,
          1e2,
          BIG - 1,
          BIG,
          BIG + 1,
          BIG + 2,
          (double) BIG,
          -BIG - 1,
          -BIG,
          (double) -BIG,
          NANOS,
          NANOS + 1,
          NANOS - 1,
          (double) NANOS,
          (float) NANOS,
          Long.MAX_VALUE,
          Long.MAX_VALUE - 1,
          0x1p63,
          Long.MIN_VALUE,
          -0x1p63,
          1e23,
          Double.MAX_VALUE,
          -Double.MAX_VALUE,
          Double.MIN_VALUE,
          -Double.MIN_VALUE,
          Float.MIN_VALUE,
          Float.MAX_VALUE);
  private static final List<Comparable<?>> INFINITE =
      List.of(Double.POSITIVE_INFINITY, Float.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
  private static final List<Comparable<?>> ONLY_IN_FILTERS =
      List.of(
          (byte) 1,
          (short) 2,
          new BigDecimal("0.100"),
          new BigDecimal("0.1000000000000000001"),
          new BigDecimal("0.99999999999999999999999"),
          new BigDecimal("1e-390"),
          new BigDecimal("1e-999"),
          new BigDecimal("1e330"),
          BigInteger.TWO.pow(63),
          BigInteger.TWO.pow(70));
  private static final List<Comparable<?>> STRINGS =
      List.of(
          "",
          " ",
          "a",
          "A",
          "ab",
          "a*",
          "b",
          "1",
          "\0",
          "\u00e9",
          "\uD800",
          "\uDC00",
          "\uFFFD",
          "\uD83D\uDE00",
          "a\uD83D",
          "x",
          "x".repeat(512),
          "x".repeat(513),
          LONG + "a",
          LONG + "b",
          ONE.toString(),
          ONE.toString().toUpperCase(Locale.ROOT),
          "2021-05-01",
          "2021-05-01 00:00",
          "2021-04-30T23:00:00-02:00",
          "a-1-1-1-1");
  private static final List<Comparable<?>> UUIDS = List.of(ONE, new UUID(-1, 2), new UUID(1, -2));

  /** The keys "from" and "to" hold numbers in order, if both are there. */
  Metadata metadata(double shareWithEndpoint) {
    List<Object> endpoints = new ArrayList<>(List.of(endpoint(), endpoint()));
    endpoints.sort(Comparator.comparing(RandomFilters::decimal));
    Map<String, Object> values = new HashMap<>();
    sometimes(shareWithEndpoint, values, "from", endpoints.get(0));
    sometimes(shareWithEndpoint, values, "to", endpoints.get(1));
    sometimes(0.8, values, "number", random.nextInt(20) == 0 ? Double.NaN : endpoint());
    sometimes(0.8, values, "text", pick(random, STRINGS));
    sometimes(0.8, values, ODD_KEY, anything());
    return Metadata.from(values);
  }

  private void sometimes(double share, Map<String, Object> values, String key, Object value) {
    if (random.nextDouble() < share) {
      values.put(key, value);
    }
  }

  private static BigDecimal decimal(Object number) {
    return new BigDecimal(number.toString().replace("Infinity", "1e999"));
  }

  private Comparable<?> endpoint() {
    return pick(random, random.nextInt(15) == 0 ? INFINITE : FINITE);
  }

  private Comparable<?> anything() {
    return pick(random, pick(random, List.of(FINITE, STRINGS, UUIDS)));
  }

  Filter filter(int depth) {
    return switch (depth == 0 ? -1 : random.nextInt(7)) {
      case 0, 1, 2 -> filter(depth - 1).and(filter(depth - 1));
      case 3 -> filter(depth - 1).or(filter(depth - 1));
      case 4, 5 -> Filter.not(filter(depth - 1));
      default -> leaf();
    };
  }

  private Filter leaf() {
    String key = pick(random, List.of("from", "from", "to", "to", "number", "text", ODD_KEY));
    if (random.nextInt(40) == 0) {
      return metadata -> ((Metadata) metadata).containsKey(key);
    }
    Comparable<?> value = valueFor(key);
    return switch (random.nextInt(value instanceof String ? 14 : 12)) {
      case 0 -> new IsEqualTo(key, value);
      case 1 -> new IsNotEqualTo(key, value);
      case 2 -> new IsIn(key, valuesFor(key));
      case 3 -> new IsNotIn(key, valuesFor(key));
      case 4, 5 -> new IsLessThan(key, value);
      case 6, 7 -> new IsLessThanOrEqualTo(key, value);
      case 8, 9 -> new IsGreaterThan(key, value);
      case 10, 11 -> new IsGreaterThanOrEqualTo(key, value);
      default -> new ContainsString(key, (String) value);
    };
  }

  private List<?> valuesFor(String key) {
    return Stream.generate(() -> valueFor(key)).limit(1 + random.nextInt(3)).toList();
  }

  private Comparable<?> valueFor(String key) {
    return switch (key) {
      case "text" -> pick(random, random.nextInt(6) == 0 ? UUIDS : STRINGS);
      case "from", "to", "number" ->
          pick(random, random.nextInt(8) == 0 ? ONLY_IN_FILTERS : FINITE);
      default -> anything();
    };
  }
}
