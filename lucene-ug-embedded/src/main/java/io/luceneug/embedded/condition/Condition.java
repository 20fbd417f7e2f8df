package io.luceneug.embedded.condition;

import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Entry;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A framework's filter, in a form that can be taken apart. It gives each entry a {@link Verdict}.
 * It may be thousands deep, so nothing may recurse through it: not even {@code toString}.
 */
public sealed interface Condition {
  /** Asks its parts in order, for as long as they accept. */
  record All(List<Condition> parts) implements Condition {}

  /** Swaps accepting and refusing. An "or" is the negation of all its negated parts. */
  record Negation(Condition negated) implements Condition {}

  /** Accepts an entry that has a text, and refuses a bare vector. */
  record HasText() implements Condition {}

  /** Accepts an entry that has the key, and refuses the rest. */
  record Present(String key) implements Condition {}

  /**
   * Holds an entry's {@linkplain Entry#compared value} against others, and refuses an entry that
   * lacks the key. Numbers compare as {@link Decimals}.
   *
   * @param values that the index may look up. With none, the test sees each entry's value
   * @param ranks of the values, or none unless each has one
   * @param view tells what the index must do to agree with the test
   * @param test means the same, and decides where the index cannot
   */
  record Comparison(
      String key,
      Operator operator,
      List<?> values,
      List<BigInteger> ranks,
      View view,
      Function<Object, Verdict> test)
      implements Condition {
    public Comparison(
        String key, Operator operator, List<?> values, View view, Function<Object, Verdict> test) {
      this(key, operator, values, ranksOf(values), view, test);
    }

    private static List<BigInteger> ranksOf(List<?> values) {
      return values.stream().allMatch(value -> value instanceof Number n && Decimals.hasRank(n))
          ? values.stream().map(value -> Decimals.rank((Number) value)).toList()
          : List.of();
    }

    public Object value() {
      return values.getFirst();
    }
  }

  /** How a framework sees the times and the lists in metadata. */
  enum View {
    /** Each is a string like any other. */
    STRINGS,
    /**
     * Two {@linkplain io.luceneug.embedded.entry.Times times} compare as instants, in any forms,
     * and a list equals whatever one of its elements does.
     */
    TYPED
  }

  /** A filter of the user's own class, which has to see each entry. */
  record Custom(Predicate<Entry> test) implements Condition {}

  /** Accepts what a lookup finds, and refuses the rest. Only a segment can decide it. */
  record Found(Lookup lookup) implements Condition {}

  /** With no parts, it accepts every entry. */
  static Condition allOf(Condition... parts) {
    return new All(List.of(parts));
  }

  /** With no parts, it refuses every entry. */
  static Condition anyOf(Condition... parts) {
    return new All(Stream.of(parts).map(Condition::negate).toList()).negate();
  }

  default Condition negate() {
    return this instanceof Negation negation ? negation.negated() : new Negation(this);
  }
}
