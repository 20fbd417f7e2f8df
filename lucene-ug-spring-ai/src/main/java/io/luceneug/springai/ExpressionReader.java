package io.luceneug.springai;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.Condition.Present;
import io.luceneug.embedded.condition.Operator;
import io.luceneug.embedded.condition.Syntax;
import io.luceneug.embedded.entry.IntervalKeys;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.vectorstore.filter.Filter;
import org.springframework.ai.vectorstore.filter.Filter.Expression;
import org.springframework.ai.vectorstore.filter.Filter.Group;
import org.springframework.ai.vectorstore.filter.Filter.Operand;
import org.springframework.ai.vectorstore.filter.Filter.Value;

/**
 * Reads Spring AI's filters as conditions. As to {@code SimpleVectorStore}, a missing key holds
 * null, which is less than any value.
 */
record ExpressionReader(@Nullable IntervalKeys keys) {
  Condition read(Expression filter) {
    return Syntax.read(filter, this::syntax);
  }

  private Syntax<Expression> syntax(Expression e) {
    return switch (e.type()) {
      case AND -> new Syntax.And<>(part(e, e.left()), part(e, e.right()));
      case OR -> new Syntax.Or<>(part(e, e.left()), part(e, e.right()));
      case NOT -> new Syntax.Not<>(part(e, e.left()));
      case ISNOTNULL -> new Syntax.Leaf<>(new Present(key(e)));
      case ISNULL -> new Syntax.Leaf<>(new Present(key(e)).negate());
      case EQ -> new Syntax.Leaf<>(isIn(key(e), Collections.singleton(value(e))));
      case NE -> new Syntax.Leaf<>(isIn(key(e), Collections.singleton(value(e))).negate());
      case IN -> new Syntax.Leaf<>(isIn(key(e), values(e)));
      case NIN -> new Syntax.Leaf<>(isIn(key(e), values(e)).negate());
      case GT -> new Syntax.Leaf<>(isAbove(key(e), Operator.GREATER, value(e)));
      case LTE -> new Syntax.Leaf<>(isAbove(key(e), Operator.GREATER, value(e)).negate());
      case GTE -> new Syntax.Leaf<>(isAbove(key(e), Operator.AT_LEAST, value(e)));
      case LT -> new Syntax.Leaf<>(isAbove(key(e), Operator.AT_LEAST, value(e)).negate());
    };
  }

  private Condition isIn(String key, Collection<? extends @Nullable Object> values) {
    List<?> given = values.stream().filter(Objects::nonNull).toList();
    Condition equal = given.isEmpty() ? Condition.anyOf() : compare(key, Operator.IN, given);
    return given.size() == values.size()
        ? equal
        : Condition.anyOf(new Present(key).negate(), equal);
  }

  private Condition isAbove(String key, Operator bound, @Nullable Object value) {
    if (value == null) {
      return bound == Operator.GREATER ? new Present(key) : Condition.allOf();
    }
    return compare(key, bound, List.of(value));
  }

  private Condition compare(String key, Operator operator, List<?> values) {
    var comparisons = new Comparisons(key, operator, values);
    return keys != null && keys.includes(key) ? comparisons.ofEndpoints() : comparisons.ofValues();
  }

  private static Expression part(Expression whole, @Nullable Operand operand) {
    return switch (operand) {
      case Expression expression -> expression;
      case Group group when group.content() != null -> group.content();
      case null, default -> throw misshapen(whole, "expressions", operand);
    };
  }

  private static String key(Expression expression) {
    if (!(expression.left() instanceof Filter.Key(String key)) || key == null) {
      throw misshapen(expression, "a key on its left", expression.left());
    }
    boolean quoted =
        key.length() >= 2
            && (key.startsWith("\"") || key.startsWith("'"))
            && key.charAt(0) == key.charAt(key.length() - 1);
    return quoted ? key.substring(1, key.length() - 1) : key;
  }

  private static @Nullable Object value(Expression expression) {
    if (expression.right() instanceof Value value) {
      return value.value();
    }
    throw misshapen(expression, "a value on its right", expression.right());
  }

  private static Collection<?> values(Expression expression) {
    if (value(expression) instanceof Collection<?> values) {
      return values;
    }
    throw misshapen(expression, "a list on its right", expression.right());
  }

  private static IllegalArgumentException misshapen(
      Expression expression, String wanted, @Nullable Operand found) {
    return new IllegalArgumentException(
        "a filter's %s needs %s, got %s".formatted(expression.type(), wanted, found));
  }
}
