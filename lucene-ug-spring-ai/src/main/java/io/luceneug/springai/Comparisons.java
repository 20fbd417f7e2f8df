package io.luceneug.springai;

import static io.luceneug.embedded.condition.Condition.allOf;
import static io.luceneug.embedded.condition.Condition.anyOf;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.condition.Condition.Present;
import io.luceneug.embedded.condition.Operator;
import io.luceneug.embedded.condition.Verdict;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Endpoints;
import io.luceneug.embedded.entry.Values;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.OptionalInt;

/**
 * Makes the condition that a key's value is one of some values, or above one. It fails on a value
 * that {@code SimpleVectorStore} would throw on.
 *
 * @param operator {@code IN}, or a lower bound
 */
@SuppressWarnings("JavaUtilDate") // Spring AI's filters have them.
record Comparisons(String key, Operator operator, List<?> values) {
  /** How Spring AI holds a date against a string. */
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss'Z'").withZone(ZoneOffset.UTC);

  /** For a key of the interval, whose values compare exactly, on the axis of endpoints. */
  Condition ofEndpoints() {
    List<Number> endpoints = values.stream().map(this::endpoint).toList();
    Operator narrowest =
        operator == Operator.IN && endpoints.size() == 1 ? Operator.EQUAL : operator;
    return new Comparisons(key, narrowest, endpoints).lookingUp(endpoints);
  }

  private Number endpoint(Object value) {
    Number endpoint = Endpoints.numberOf(value);
    if (endpoint == null) {
      throw new IllegalArgumentException(
          "a filter compares the interval's \"%s\" with the %s \"%s\"; give %s"
              .formatted(key, value.getClass().getSimpleName(), value, Endpoints.CHOICES));
    }
    return endpoint;
  }

  /** For any other key. */
  Condition ofValues() {
    List<Object> plain = values.stream().map(Comparisons::plain).toList();
    Comparison comparison = lookingUp(plain);
    if (comparison.ranks().isEmpty()) {
      return comparison;
    }
    // The index has no place for NaN, which Spring AI puts above every number.
    Condition indexed =
        operator.isBound()
            ? allOf(
                new Present(key),
                new Comparisons(key, operator.opposite(), values).lookingUp(plain).negate())
            : comparison;
    List<Float> floats = misplacedFloats(plain);
    if (floats.isEmpty()) {
      return indexed;
    }
    List<Double> printed = floats.stream().map(Decimals::nearestDouble).toList();
    Condition doubtful = new Comparisons(key, Operator.IN, printed).lookingUp(floats);
    return anyOf(allOf(doubtful, lookingUp(List.of())), allOf(doubtful.negate(), indexed));
  }

  /**
   * The index orders a float as the decimal that it prints as, and Spring AI as the double that it
   * widens to. Only the float nearest to a number can lie on different sides of it.
   */
  private static List<Float> misplacedFloats(List<Object> numbers) {
    List<Float> misplaced = new ArrayList<>();
    for (Object number : numbers) {
      double value = ((Number) number).doubleValue();
      float nearest = (float) value;
      if (Double.compare(Decimals.nearestDouble(nearest), value)
          != Double.compare(nearest, value)) {
        misplaced.add(nearest);
      }
    }
    return misplaced;
  }

  private Comparison lookingUp(List<?> indexed) {
    return new Comparison(key, operator, indexed, this::test);
  }

  private Verdict test(Object actual) {
    for (Object value : values) {
      OptionalInt order = compare(actual, actual instanceof Date ? value : plain(value));
      if (order.isEmpty()) {
        return Verdict.FAILED;
      }
      if (operator.isBound() ? operator.admits(order.getAsInt()) : order.getAsInt() == 0) {
        return Verdict.ACCEPTED;
      }
    }
    return Verdict.REFUSED;
  }

  private static Object plain(Object value) {
    return switch (value) {
      case Float number -> Double.valueOf(number);
      case Number number -> Values.plain(number);
      case Date date -> DATE.format(new Date(date.getTime()).toInstant());
      case Enum<?> constant -> constant.name();
      default -> value;
    };
  }

  /** Returns nothing if the two have no order. */
  @SuppressWarnings("unchecked") // A value of another type throws.
  private static OptionalInt compare(Object actual, Object value) {
    if (actual instanceof Number one && value instanceof Number other) {
      // Adding 0 turns -0.0 into 0.0.
      return OptionalInt.of(
          one instanceof Long && other instanceof Long
              ? Long.compare(one.longValue(), other.longValue())
              : Double.compare(one.doubleValue() + 0.0, other.doubleValue() + 0.0));
    }
    if (actual.equals(value)) {
      return OptionalInt.of(0);
    }
    try {
      return OptionalInt.of(((Comparable<Object>) actual).compareTo(value));
    } catch (ClassCastException noOrder) {
      return OptionalInt.empty();
    }
  }
}
