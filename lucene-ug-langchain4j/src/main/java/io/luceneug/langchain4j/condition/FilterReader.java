package io.luceneug.langchain4j.condition;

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
import io.luceneug.langchain4j.condition.Condition.All;
import io.luceneug.langchain4j.condition.Condition.Comparison;
import io.luceneug.langchain4j.condition.Condition.Custom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** Reads LangChain4j's filters as conditions. */
public final class FilterReader {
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

  private FilterReader() {}

  public static Condition read(Filter filter) {
    if (!KNOWN.contains(filter.getClass())) {
      return new Custom(filter);
    }
    return switch (filter) {
      case And and -> chain(and);
      case Or or -> chain(or).negate();
      case Not not -> read(not.expression()).negate();
      case IsEqualTo f -> compare(f.key(), Operator.EQUAL, f.comparisonValue(), f);
      case IsNotEqualTo f ->
          compare(f.key(), Operator.EQUAL, f.comparisonValue(), new Not(f)).negate();
      case IsIn f -> new Comparison(f.key(), Operator.IN, List.copyOf(f.comparisonValues()), f);
      case IsNotIn f ->
          new Comparison(f.key(), Operator.IN, List.copyOf(f.comparisonValues()), new Not(f))
              .negate();
      case IsLessThan f -> compare(f.key(), Operator.LESS, f.comparisonValue(), f);
      case IsLessThanOrEqualTo f -> compare(f.key(), Operator.AT_MOST, f.comparisonValue(), f);
      case IsGreaterThan f -> compare(f.key(), Operator.GREATER, f.comparisonValue(), f);
      case IsGreaterThanOrEqualTo f -> compare(f.key(), Operator.AT_LEAST, f.comparisonValue(), f);
      case ContainsString f -> compare(f.key(), Operator.CONTAINS, f.comparisonValue(), f);
      default -> throw new AssertionError(filter.getClass());
    };
  }

  private static Condition compare(String key, Operator operator, Object value, Filter filter) {
    return new Comparison(key, operator, List.of(value), filter);
  }

  /** Flattens a chain of "and", or of "or" with its parts negated. It may be thousands long. */
  private static Condition chain(Filter top) {
    List<Condition> parts = new ArrayList<>();
    Deque<Filter> pending = new ArrayDeque<>(List.of(top));
    while (!pending.isEmpty()) {
      Filter next = pending.pop();
      if (next.getClass() != top.getClass()) {
        parts.add(top instanceof Or ? read(next).negate() : read(next));
      } else {
        pending.push(next instanceof And and ? and.right() : ((Or) next).right());
        pending.push(next instanceof And and ? and.left() : ((Or) next).left());
      }
    }
    return new All(parts);
  }
}
