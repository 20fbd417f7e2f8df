package io.luceneug.embedded.filter;

import static io.luceneug.embedded.condition.Condition.allOf;
import static io.luceneug.embedded.condition.Condition.anyOf;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.condition.Condition.View;
import io.luceneug.embedded.condition.Operator;
import io.luceneug.embedded.condition.Verdict;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.IntervalKeys;
import java.util.List;

/** The store's own conditions on an entry's interval, which mean the same in every framework. */
public record Periods(IntervalKeys keys) {
  /** Accepts an entry with start ≤ time &lt; end, where a missing side is open. */
  public Condition validAt(Number time) {
    return allOf(
        compare(keys.start(), Operator.GREATER, time).negate(),
        compare(keys.end(), Operator.AT_MOST, time).negate());
  }

  /**
   * Accepts an entry whose start or end lies in a half-open period.
   *
   * @throws IllegalArgumentException if the period ends before it begins
   */
  public Condition changedBetween(Number from, Number until) {
    if (Decimals.compare(from, until) > 0) {
      throw new IllegalArgumentException("the period of changedBetween ends before it begins");
    }
    Condition began = between(keys.start(), from, until);
    return keys.isPoint() ? began : anyOf(began, between(keys.end(), from, until));
  }

  /** Accepts an entry that has an end, and one before the time. */
  public Condition endedBefore(Number time) {
    return compare(keys.end(), Operator.LESS, time);
  }

  private static Condition between(String key, Number from, Number until) {
    return allOf(compare(key, Operator.AT_LEAST, from), compare(key, Operator.LESS, until));
  }

  /** Like any comparison, it refuses an entry that lacks the key. */
  private static Condition compare(String key, Operator bound, Number time) {
    return new Comparison(
        key,
        bound,
        List.of(time),
        View.TYPED,
        endpoint -> Verdict.of(bound.admits(Decimals.compare((Number) endpoint, time))));
  }
}
