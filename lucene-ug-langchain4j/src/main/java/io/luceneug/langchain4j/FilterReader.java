package io.luceneug.langchain4j;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.store.embedding.filter.Filter;
import dev.langchain4j.store.embedding.filter.comparison.ContainsString;
import dev.langchain4j.store.embedding.filter.comparison.IsEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsGreaterThan;
import dev.langchain4j.store.embedding.filter.comparison.IsGreaterThanOrEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsIn;
import dev.langchain4j.store.embedding.filter.comparison.IsLessThan;
import dev.langchain4j.store.embedding.filter.comparison.IsLessThanOrEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsNotEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsNotIn;
import dev.langchain4j.store.embedding.filter.logical.And;
import dev.langchain4j.store.embedding.filter.logical.Not;
import dev.langchain4j.store.embedding.filter.logical.Or;
import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.condition.Condition.Custom;
import io.luceneug.embedded.condition.Condition.View;
import io.luceneug.embedded.condition.Operator;
import io.luceneug.embedded.condition.Syntax;
import io.luceneug.embedded.condition.Verdict;
import io.luceneug.embedded.entry.IntervalKeys;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * Reads LangChain4j's filters as conditions, which accept, refuse or fail as {@link Filter#test}
 * returns true, returns false or throws on a value of the wrong type.
 */
record FilterReader(Translation translation) {
  /** Not their subclasses, which may test otherwise. */
  private static final Set<Class<?>> KNOWN =
      Set.of(
          And.class,
          Or.class,
          Not.class,
          IsEqualTo.class,
          IsNotEqualTo.class,
          IsIn.class,
          IsNotIn.class,
          IsLessThan.class,
          IsLessThanOrEqualTo.class,
          IsGreaterThan.class,
          IsGreaterThanOrEqualTo.class,
          ContainsString.class);

  Condition read(Filter filter) {
    return Syntax.read(filter, this::syntax);
  }

  private Syntax<Filter> syntax(Filter filter) {
    if (!KNOWN.contains(filter.getClass())) {
      return new Syntax.Leaf<>(new Custom(entry -> filter.test(translation.metadata(entry))));
    }
    return switch (filter) {
      case And and -> new Syntax.And<>(and.left(), and.right());
      case Or or -> new Syntax.Or<>(or.left(), or.right());
      case Not not -> new Syntax.Not<>(not.expression());
      default -> new Syntax.Leaf<>(leaf(filter));
    };
  }

  private Condition leaf(Filter filter) {
    return switch (filter) {
      case IsEqualTo f -> compare(f.key(), Operator.EQUAL, f.comparisonValue(), f);
      case IsNotEqualTo f ->
          compare(f.key(), Operator.EQUAL, f.comparisonValue(), new Not(f)).negate();
      case IsIn f -> compareAll(f.key(), Operator.IN, List.copyOf(f.comparisonValues()), f);
      case IsNotIn f ->
          compareAll(f.key(), Operator.IN, List.copyOf(f.comparisonValues()), new Not(f)).negate();
      case IsLessThan f -> compare(f.key(), Operator.LESS, f.comparisonValue(), f);
      case IsLessThanOrEqualTo f -> compare(f.key(), Operator.AT_MOST, f.comparisonValue(), f);
      case IsGreaterThan f -> compare(f.key(), Operator.GREATER, f.comparisonValue(), f);
      case IsGreaterThanOrEqualTo f -> compare(f.key(), Operator.AT_LEAST, f.comparisonValue(), f);
      case ContainsString f -> compare(f.key(), Operator.CONTAINS, f.comparisonValue(), f);
      default -> throw new AssertionError(filter.getClass());
    };
  }

  private Condition compare(String key, Operator operator, Object value, Filter filter) {
    return compareAll(key, operator, List.of(value), filter);
  }

  private Condition compareAll(String key, Operator operator, List<?> values, Filter filter) {
    boolean mistaken = isMistaken(key, values.getFirst());
    return new Comparison(
        key,
        operator,
        mistaken ? List.of() : values,
        View.STRINGS,
        value -> {
          try {
            return Verdict.of(filter.test(Metadata.from(Map.of(key, Translation.shown(value)))));
          } catch (IllegalArgumentException | ClassCastException wrongType) {
            if (mistaken) {
              throw wrongType;
            }
            return Verdict.FAILED;
          }
        });
  }

  /**
   * Whether the key can never hold a value of this type, such as a date. A failure is then the
   * caller's error, not an odd entry's.
   */
  private boolean isMistaken(String key, Object value) {
    IntervalKeys keys = translation.keys();
    boolean onlyNumbers = keys != null && keys.includes(key);
    return !(value instanceof Number)
        && (onlyNumbers || !(value instanceof String || value instanceof UUID));
  }
}
