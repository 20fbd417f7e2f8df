package io.luceneug.embedded.condition;

import static io.luceneug.embedded.schema.Kind.BOOLEAN;
import static io.luceneug.embedded.schema.Kind.LONG_STRING;
import static io.luceneug.embedded.schema.Kind.NUMBER;
import static io.luceneug.embedded.schema.Kind.OTHER;
import static io.luceneug.embedded.schema.Kind.STRING;
import static io.luceneug.embedded.schema.Kind.UNIQUE_ID;

import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.schema.Kind;
import io.luceneug.embedded.schema.Schema;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * How a comparison is decided for each kind of value. It fails on the kinds that it neither looks
 * up nor {@linkplain #tests tests}.
 *
 * @param indexed the kinds for which it accepts just what the lookup finds
 * @param tested the kinds for which its test must see the value
 */
record Access(Lookup lookup, Set<Kind> indexed, Set<Kind> tested) {
  private static final Set<Kind> STRINGS = Set.of(STRING, LONG_STRING);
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
    if (values.stream().allMatch(String.class::isInstance)) {
      return strings(comparison);
    }
    if (values.stream().allMatch(Boolean.class::isInstance) && !comparison.operator().isBound()) {
      return new Access(anyOf(comparison.key(), values), Set.of(BOOLEAN), Set.of());
    }
    return values.stream().allMatch(UUID.class::isInstance) ? uuids(comparison) : TEST_ALL;
  }

  /** A framework that lacks booleans or lists shows them as strings, so only its test can tell. */
  boolean tests(Kind kind) {
    return tested.contains(kind) || kind == BOOLEAN || kind == OTHER;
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
    Lookup lookup = Lookup.strings(comparison.key(), operator, (String) comparison.value());
    return new Access(lookup, Set.of(STRING), Set.of(LONG_STRING));
  }

  private static Access uuids(Comparison comparison) {
    String key = comparison.key();
    Object value = comparison.value();
    return switch (comparison.operator()) {
      case EQUAL ->
          new Access(
              anyOf(key, List.of(value, value.toString())),
              Set.of(UNIQUE_ID, STRING, LONG_STRING),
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
