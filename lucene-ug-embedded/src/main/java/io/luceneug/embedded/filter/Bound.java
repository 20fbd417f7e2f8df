package io.luceneug.embedded.filter;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.Condition.All;
import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.condition.Condition.Negation;
import io.luceneug.embedded.condition.Condition.Present;
import io.luceneug.embedded.condition.Operator;
import io.luceneug.embedded.entry.IntervalKeys;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A limit on an endpoint.
 *
 * @param orMissing whether it accepts an entry that lacks the key
 */
record Bound(String key, Operator operator, Number value, boolean orMissing) {
  /** Returns the bound that a condition is, such as "missing or greater", or null if it is none. */
  static @Nullable Bound of(Condition condition, IntervalKeys keys) {
    if (!(condition instanceof Negation(All(List<Condition> parts))) || parts.size() != 2) {
      return ofComparison(condition, keys);
    }
    int present = parts.getFirst() instanceof Present ? 0 : 1;
    Bound other = ofComparison(parts.get(1 - present).negate(), keys);
    return other != null
            && parts.get(present) instanceof Present(String key)
            && key.equals(other.key)
        ? new Bound(key, other.operator, other.value, true)
        : null;
  }

  /** An endpoint is never NaN or of another type, so a negated bound is the opposite one. */
  private static @Nullable Bound ofComparison(Condition condition, IntervalKeys keys) {
    boolean negated = condition instanceof Negation;
    if ((negated ? condition.negate() : condition) instanceof Comparison comparison
        && isOnEndpoint(comparison, keys)
        && comparison.operator().isBound()) {
      Operator operator = negated ? comparison.operator().opposite() : comparison.operator();
      return new Bound(comparison.key(), operator, (Number) comparison.value(), negated);
    }
    return null;
  }

  static boolean isOnEndpoint(Comparison comparison, IntervalKeys keys) {
    return keys.includes(comparison.key()) && !comparison.ranks().isEmpty();
  }
}
