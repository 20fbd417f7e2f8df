package io.luceneug.langchain4j.condition;

import dev.langchain4j.store.embedding.filter.Filter;
import java.util.List;

/**
 * A filter, in a form that can be taken apart. For each entry it accepts, refuses or fails, as
 * {@link Filter#test} returns true, returns false or throws on a value of the wrong type.
 */
public sealed interface Condition {
  /** Asks its parts in order, for as long as they accept. */
  record All(List<Condition> parts) implements Condition {}

  /** Swaps accepting and refusing. An "or" is the negation of all its negated parts. */
  record Negation(Condition negated) implements Condition {}

  /**
   * Refuses an entry that lacks the key.
   *
   * @param filter means the same, and decides where the index cannot
   */
  record Comparison(String key, Operator operator, List<?> values, Filter filter)
      implements Condition {
    public Object value() {
      return values.getFirst();
    }
  }

  /** A filter of the user's own class, which has to see each entry. */
  record Custom(Filter filter) implements Condition {}

  /** Accepts what a lookup finds, and refuses the rest. */
  record Found(Lookup lookup) implements Condition {}

  default Condition negate() {
    return this instanceof Negation negation ? negation.negated() : new Negation(this);
  }

  default boolean hasCustomPart() {
    return switch (this) {
      case All all -> all.parts().stream().anyMatch(Condition::hasCustomPart);
      case Negation negation -> negation.negated().hasCustomPart();
      default -> this instanceof Custom;
    };
  }
}
