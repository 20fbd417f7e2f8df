package io.luceneug.embedded.condition;

import static io.luceneug.embedded.schema.Kind.BOOLEAN;
import static io.luceneug.embedded.schema.Kind.LONG_STRING;
import static io.luceneug.embedded.schema.Kind.NUMBER;
import static io.luceneug.embedded.schema.Kind.OTHER;
import static io.luceneug.embedded.schema.Kind.STRING;
import static io.luceneug.embedded.schema.Kind.STRING_LIST;
import static io.luceneug.embedded.schema.Kind.TIME;
import static io.luceneug.embedded.schema.Kind.TIME_STRING;
import static io.luceneug.embedded.schema.Kind.UNIQUE_ID;

import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.condition.Condition.View;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Times;
import io.luceneug.embedded.schema.Kind;
import io.luceneug.embedded.schema.Schema;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.lucene.index.Term;

/**
 * How a comparison is decided for each kind of value. It fails on the kinds that it neither looks
 * up nor {@linkplain #tests tests}.
 *
 * @param indexed the kinds for which it accepts just what the lookup finds
 * @param tested the kinds for which its test must see the value
 */
record Access(Lookup lookup, Set<Kind> indexed, Set<Kind> tested) {
  private static final Set<Kind> STRINGS = Set.of(STRING, LONG_STRING, TIME_STRING);

  /** A framework that lacks these shows them as strings, so only its test can tell. */
  private static final Set<Kind> ALWAYS_TESTED = Set.of(BOOLEAN, TIME, STRING_LIST, OTHER);

  private static final Access TEST_ALL =
      new Access(Lookup.NOTHING, Set.of(), Set.of(Kind.values()));

  static Access of(Comparison comparison) {
    List<?> values = comparison.values();
    if (values.isEmpty()) {
      return TEST_ALL;
    }
    if (!comparison.ranks().isEmpty()) {
      return new Access(numbers(comparison), Set.of(NUMBER), Set.of());
    }
    if (comparison.view() == View.TYPED
        && values.stream().allMatch(value -> value instanceof String || Times.of(value) != null)) {
      return comparison.operator().isBound() ? typedBound(comparison) : typedEquality(comparison);
    }
    if (values.stream().allMatch(String.class::isInstance)) {
      return strings(comparison);
    }
    if (values.stream().allMatch(Boolean.class::isInstance) && !comparison.operator().isBound()) {
      return new Access(anyOf(comparison.key(), values), Set.of(BOOLEAN), Set.of());
    }
    return values.stream().allMatch(UUID.class::isInstance) ? uuids(comparison) : TEST_ALL;
  }

  /** Whether the test must see the values of a kind that is not indexed. */
  boolean tests(Kind kind) {
    return tested.contains(kind) || ALWAYS_TESTED.contains(kind);
  }

  private static Lookup numbers(Comparison comparison) {
    Operator operator = comparison.operator();
    List<BigInteger> ranks = comparison.ranks();
    if (!operator.isBound()) {
      return Lookup.numbers(comparison.key(), ranks);
    }
    BigInteger limit = operator.isLowerBound() ? Decimals.HIGHEST : Decimals.LOWEST;
    return Lookup.points(Lookup.range(comparison.key(), operator, ranks.getFirst(), limit));
  }

  private static Access strings(Comparison comparison) {
    Operator operator = comparison.operator();
    if (operator == Operator.EQUAL || operator == Operator.IN) {
      return new Access(anyOf(comparison.key(), comparison.values()), STRINGS, Set.of());
    }
    Lookup lookup = spelled(comparison, STRING).or(spelled(comparison, TIME_STRING));
    return new Access(lookup, Set.of(STRING, TIME_STRING), Set.of(LONG_STRING));
  }

  private static Lookup spelled(Comparison comparison, Kind kind) {
    return Lookup.strings(
        comparison.key(), kind, comparison.operator(), (String) comparison.value());
  }

  /** A time's string is a time among times, and a string among the other strings. */
  private static Access typedBound(Comparison comparison) {
    Instant time = Times.of(comparison.value());
    if (time == null) {
      return strings(comparison);
    }
    Lookup times = Lookup.times(comparison.key(), comparison.operator(), List.of(time));
    return comparison.value() instanceof String
        ? new Access(
            times.or(spelled(comparison, STRING)), Set.of(TIME, TIME_STRING, STRING), STRINGS)
        : new Access(times, Set.of(TIME, TIME_STRING), STRINGS);
  }

  private static Access typedEquality(Comparison comparison) {
    String key = comparison.key();
    List<Instant> times = new ArrayList<>();
    List<Term> terms = new ArrayList<>();
    for (Object value : comparison.values()) {
      Instant time = Times.of(value);
      if (time == null) {
        terms.add(Schema.term(key, value));
        terms.add(Schema.element(key, (String) value));
      } else {
        times.add(time);
      }
    }
    // A kind is indexed only if none of the values can fail on it.
    Set<Kind> indexed = EnumSet.of(TIME_STRING);
    if (terms.isEmpty()) {
      indexed.add(TIME);
    }
    if (comparison.values().stream().allMatch(String.class::isInstance)) {
      indexed.addAll(Set.of(STRING, LONG_STRING, STRING_LIST));
    }
    Lookup lookup = Lookup.times(key, comparison.operator(), times).or(Lookup.terms(terms));
    return new Access(lookup, indexed, STRINGS);
  }

  private static Access uuids(Comparison comparison) {
    String key = comparison.key();
    Object value = comparison.value();
    return switch (comparison.operator()) {
      case EQUAL ->
          new Access(
              anyOf(key, List.of(value, value.toString())),
              Set.of(UNIQUE_ID, STRING, LONG_STRING, TIME_STRING),
              Set.of());
      // LangChain4j's parses a string, and so takes other spellings too.
      case IN -> new Access(anyOf(key, comparison.values()), Set.of(UNIQUE_ID), STRINGS);
      default -> new Access(Lookup.NOTHING, Set.of(), Set.of(UNIQUE_ID));
    };
  }

  private static Lookup anyOf(String key, List<?> values) {
    return Lookup.terms(values.stream().map(value -> Schema.term(key, value)).toList());
  }
}
