package io.luceneug.springai;

import static io.luceneug.embedded.condition.Condition.allOf;
import static io.luceneug.embedded.condition.Condition.anyOf;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.condition.Condition.Present;
import io.luceneug.embedded.condition.Condition.View;
import io.luceneug.embedded.condition.Operator;
import io.luceneug.embedded.condition.Verdict;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Endpoints;
import io.luceneug.embedded.entry.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * Makes the condition that a key's value is one of some values, or above one. It fails on a value
 * that has no {@linkplain ValueOrder order} with them.
 *
 * @param operator {@code IN}, or a lower bound
 */
record Comparisons(String key, Operator operator, List<?> values) {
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
    List<Object> plain = values.stream().map(ValueOrder::plain).toList();
    return new Comparisons(key, operator, plain).ofPlainValues();
  }

  private Condition ofPlainValues() {
    Comparison comparison = lookingUp(values);
    return comparison.ranks().isEmpty() ? withDates(comparison) : withNumbers(comparison);
  }

  /** The index orders a date by its instant, and does not know that it also equals its string. */
  private Condition withDates(Comparison indexed) {
    List<Instant> printed = values.stream().flatMap(ValueOrder::printedTime).toList();
    if (printed.isEmpty()) {
      return indexed;
    }
    Condition doubtful =
        new Comparison(
            key,
            Operator.IN,
            printed,
            View.TYPED,
            actual -> Verdict.of(printed.stream().anyMatch(time -> time.equals(Times.of(actual)))));
    return testingWhere(doubtful, indexed);
  }

  private Condition withNumbers(Comparison comparison) {
    // The index has no place for NaN, which Spring AI puts above every number.
    Condition indexed =
        operator.isBound()
            ? allOf(
                new Present(key),
                new Comparisons(key, operator.opposite(), values).lookingUp(values).negate())
            : comparison;
    List<Float> floats = misplacedFloats(values);
    if (floats.isEmpty()) {
      return indexed;
    }
    List<Double> printed = floats.stream().map(Decimals::nearestDouble).toList();
    Condition doubtful = new Comparisons(key, Operator.IN, printed).lookingUp(floats);
    return testingWhere(doubtful, indexed);
  }

  /** Returns a condition that reads the doubtful values, and leaves the rest to the index. */
  private Condition testingWhere(Condition doubtful, Condition indexed) {
    return anyOf(allOf(doubtful, lookingUp(List.of())), allOf(doubtful.negate(), indexed));
  }

  /**
   * The index orders a float as the decimal that it prints as, and Spring AI as the double that it
   * widens to. Only the float nearest to a number can lie on different sides of it.
   */
  private static List<Float> misplacedFloats(List<?> numbers) {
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
    return new Comparison(key, operator, indexed, View.TYPED, this::test);
  }

  /**
   * A list is among the values if one of its elements is. It fails if all its elements do, since a
   * negation would otherwise select every list for a value of the wrong type.
   */
  private Verdict test(Object actual) {
    Verdict whole = testWhole(actual);
    if (whole == Verdict.ACCEPTED || operator.isBound() || !(actual instanceof List<?> items)) {
      return whole;
    }
    List<Verdict> verdicts = items.stream().filter(Objects::nonNull).map(this::test).toList();
    if (verdicts.contains(Verdict.ACCEPTED)) {
      return Verdict.ACCEPTED;
    }
    return verdicts.isEmpty() || verdicts.contains(Verdict.REFUSED)
        ? Verdict.REFUSED
        : Verdict.FAILED;
  }

  private Verdict testWhole(Object actual) {
    Verdict verdict = Verdict.REFUSED;
    for (Object value : values) {
      OptionalInt order = ValueOrder.compare(actual, value);
      if (order.isEmpty()) {
        verdict = Verdict.FAILED;
      } else if (operator.isBound() ? operator.admits(order.getAsInt()) : order.getAsInt() == 0) {
        return Verdict.ACCEPTED;
      }
    }
    return verdict;
  }
}
