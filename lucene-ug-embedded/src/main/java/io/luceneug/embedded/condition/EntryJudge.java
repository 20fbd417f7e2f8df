package io.luceneug.embedded.condition;

import io.luceneug.embedded.condition.Condition.All;
import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.condition.Condition.Custom;
import io.luceneug.embedded.condition.Condition.HasText;
import io.luceneug.embedded.condition.Condition.Present;
import io.luceneug.embedded.condition.Flowchart.Step;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Decides a condition for one entry. */
public record EntryJudge(@Nullable IntervalKeys keys) {
  public boolean accepts(Flowchart chart, Entry entry) {
    int at = Flowchart.START;
    for (Step step : chart.steps()) {
      if (step.label() == at) {
        Verdict verdict = judge(step.test(), entry);
        if (verdict == Verdict.FAILED) {
          return false;
        }
        at = verdict == Verdict.ACCEPTED ? step.ifAccepted() : step.ifRefused();
      }
    }
    return at == Flowchart.ACCEPT;
  }

  /** Decides one step of a flowchart. */
  public Verdict judge(Condition test, Entry entry) {
    return switch (test) {
      case All always when always.parts().isEmpty() -> Verdict.ACCEPTED;
      case HasText() -> Verdict.of(entry.text() != null);
      case Present present -> Verdict.of(entry.metadata().containsKey(present.key()));
      case Comparison comparison -> compare(comparison, entry.compared(comparison.key(), keys));
      case Custom custom -> Verdict.of(custom.test().test(entry));
      default -> throw new AssertionError("no test of an entry: " + test.getClass());
    };
  }

  private static Verdict compare(Comparison comparison, @Nullable Object value) {
    if (value == null) {
      return Verdict.REFUSED;
    }
    if (!(value instanceof Number number) || comparison.ranks().isEmpty()) {
      return comparison.test().apply(value);
    }
    if (Double.isNaN(number.doubleValue())) {
      return Verdict.REFUSED;
    }
    BigInteger rank = Decimals.rank(number);
    return Verdict.of(
        comparison.operator().isBound()
            ? comparison.operator().admits(rank.compareTo(comparison.ranks().getFirst()))
            : comparison.ranks().contains(rank));
  }
}
