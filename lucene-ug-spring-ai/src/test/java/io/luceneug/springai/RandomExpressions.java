package io.luceneug.springai;

import static io.luceneug.springai.Fixtures.pick;
import static org.springframework.ai.vectorstore.filter.Filter.ExpressionType.AND;
import static org.springframework.ai.vectorstore.filter.Filter.ExpressionType.NOT;
import static org.springframework.ai.vectorstore.filter.Filter.ExpressionType.OR;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.springframework.ai.vectorstore.filter.Filter;
import org.springframework.ai.vectorstore.filter.Filter.Expression;
import org.springframework.ai.vectorstore.filter.Filter.ExpressionType;
import org.springframework.ai.vectorstore.filter.Filter.Group;
import org.springframework.ai.vectorstore.filter.Filter.Operand;
import org.springframework.ai.vectorstore.filter.Filter.Value;

/**
 * Draws metadata and filters from a few awkward values, so that they often meet. Each key has one
 * type, since {@code SimpleVectorStore} throws where two meet.
 *
 * @param endpoint gives the values of "from" and "to", in the order of its argument
 */
record RandomExpressions(Random random, IntFunction<Object> endpoint) {
  private static final int ENDPOINTS = 12;

  private static final Map<String, List<?>> VALUES =
      Map.of(
          "number",
          List.of(
              0,
              1,
              1L,
              1.0,
              (short) 2,
              (byte) -3,
              0.1,
              0.1f,
              (double) 0.1f,
              0.7,
              0.7f,
              2.5f,
              16_777_217,
              1_700_000_001L,
              1.7000001e9f,
              1_700_000_110L,
              1e300,
              Double.NaN,
              Double.NEGATIVE_INFINITY,
              Float.POSITIVE_INFINITY,
              new BigDecimal("0.10"),
              BigInteger.TWO.pow(70)),
          "text",
          List.of("", "a", "A", "a*", "b", "1", "\uD800", "x".repeat(600), "1970-01-01T00:00:01Z"),
          "a flag",
          List.of(true, false),
          "uuid",
          List.of(new UUID(1, 2), new UUID(-1, 2), new UUID(1, -2)),
          "instant",
          List.of(Instant.EPOCH, Instant.EPOCH.plusNanos(1), Instant.MAX));

  private static final List<String> KEYS =
      List.of("from", "from", "to", "to", "number", "number", "text", "a flag", "uuid", "instant");

  private static final List<ExpressionType> LEAVES =
      Stream.of(ExpressionType.values()).filter(t -> !List.of(AND, OR, NOT).contains(t)).toList();

  Map<String, Object> metadata(double shareWithEndpoint) {
    Map<String, Object> metadata = new HashMap<>();
    int start = random.nextInt(ENDPOINTS);
    for (String key : KEYS.stream().distinct().toList()) {
      if (random.nextDouble() < (VALUES.containsKey(key) ? 0.8 : shareWithEndpoint)) {
        metadata.put(
            key,
            switch (key) {
              case "from" -> endpoint.apply(start);
              case "to" -> endpoint.apply(random.nextInt(start, ENDPOINTS));
              default -> pick(random, VALUES.get(key));
            });
      }
    }
    return metadata;
  }

  Expression filter(int depth) {
    return switch (depth == 0 ? -1 : random.nextInt(8)) {
      case 0, 1, 2 -> new Expression(AND, operand(depth), operand(depth));
      case 3, 4 -> new Expression(OR, operand(depth), operand(depth));
      case 5 -> new Expression(NOT, operand(depth));
      case 6 -> {
        String key = pick(random, KEYS);
        yield random.nextBoolean()
            ? new Expression(
                OR, leaf(key), new Expression(ExpressionType.ISNULL, new Filter.Key(key)))
            : new Expression(
                AND, new Expression(ExpressionType.ISNOTNULL, new Filter.Key(key)), leaf(key));
      }
      default -> leaf(pick(random, KEYS));
    };
  }

  private Operand operand(int depth) {
    return random.nextInt(4) == 0 ? new Group(filter(depth - 1)) : filter(depth - 1);
  }

  private Expression leaf(String name) {
    var key = new Filter.Key(random.nextInt(10) == 0 ? "'" + name + "'" : name);
    ExpressionType type = pick(random, LEAVES);
    return switch (type) {
      case ISNULL, ISNOTNULL -> new Expression(type, key);
      case IN, NIN -> {
        List<Object> values = Stream.generate(() -> value(name)).limit(random.nextInt(4)).toList();
        yield new Expression(type, key, new Value(values));
      }
      default -> new Expression(type, key, new Value(value(name)));
    };
  }

  private Object value(String key) {
    if (random.nextInt(40) == 0) {
      return null;
    }
    if (key.equals("text") && random.nextInt(8) == 0) {
      return Date.from(Instant.ofEpochMilli(1_500));
    }
    return VALUES.containsKey(key)
        ? pick(random, VALUES.get(key))
        : endpoint.apply(random.nextInt(ENDPOINTS));
  }
}
