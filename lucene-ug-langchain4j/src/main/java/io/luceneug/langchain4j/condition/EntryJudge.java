package io.luceneug.langchain4j.condition;

import dev.langchain4j.data.document.Metadata;
import io.luceneug.langchain4j.condition.Condition.All;
import io.luceneug.langchain4j.condition.Condition.Comparison;
import io.luceneug.langchain4j.condition.Condition.Custom;
import io.luceneug.langchain4j.condition.Condition.Found;
import io.luceneug.langchain4j.condition.Condition.Negation;
import io.luceneug.langchain4j.entry.Entry;
import io.luceneug.langchain4j.entry.IntervalKeys;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Decides a condition for one entry, by asking LangChain4j's filters. */
public record EntryJudge(@Nullable IntervalKeys keys) {
  public enum Verdict {
    ACCEPTED,
    REFUSED,
    FAILED;

    static Verdict of(boolean accepted) {
      return accepted ? ACCEPTED : REFUSED;
    }
  }

  public Verdict judge(Condition condition, Entry entry) {
    return entry.segment() == null ? Verdict.FAILED : judge(condition, entry.segment().metadata());
  }

  private Verdict judge(Condition condition, Metadata metadata) {
    return switch (condition) {
      case All all -> judgeAll(all.parts(), metadata);
      case Negation negation -> {
        Verdict verdict = judge(negation.negated(), metadata);
        yield verdict == Verdict.FAILED ? verdict : Verdict.of(verdict == Verdict.REFUSED);
      }
      case Comparison comparison -> compare(comparison, metadata);
      case Custom custom -> Verdict.of(custom.filter().test(metadata.copy()));
      case Found found -> throw new AssertionError(found + " needs a segment");
    };
  }

  private Verdict judgeAll(List<Condition> parts, Metadata metadata) {
    for (Condition part : parts) {
      Verdict verdict = judge(part, metadata);
      if (verdict != Verdict.ACCEPTED) {
        return verdict;
      }
    }
    return Verdict.ACCEPTED;
  }

  private Verdict compare(Comparison comparison, Metadata metadata) {
    try {
      return Verdict.of(comparison.filter().test(metadata));
    } catch (IllegalArgumentException | ClassCastException wrongType) {
      if (isMistaken(comparison)) {
        throw wrongType;
      }
      return Verdict.FAILED;
    }
  }

  /**
   * Whether it compares its key with a type that the key can never hold, such as a date. Its
   * failure is then the caller's error, not an odd entry's.
   */
  boolean isMistaken(Comparison comparison) {
    boolean onlyNumbers = keys != null && keys.includes(comparison.key());
    Object value = comparison.value();
    return !(value instanceof Number)
        && (onlyNumbers || !(value instanceof String || value instanceof UUID));
  }
}
