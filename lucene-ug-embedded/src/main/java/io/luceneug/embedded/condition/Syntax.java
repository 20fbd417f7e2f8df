package io.luceneug.embedded.condition;

import io.luceneug.embedded.condition.Condition.All;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/**
 * What one node of a framework's filter is.
 *
 * @param <N> the framework's type of node
 */
public sealed interface Syntax<N> {
  record And<N>(N left, N right) implements Syntax<N> {}

  record Or<N>(N left, N right) implements Syntax<N> {}

  record Not<N>(N operand) implements Syntax<N> {}

  record Leaf<N>(Condition condition) implements Syntax<N> {}

  /** Reads a filter of any depth, and flattens its chains of "and" and of "or". */
  static <N> Condition read(N filter, Function<N, Syntax<N>> grammar) {
    record Pending<N>(N node, boolean negated, List<Condition> conjunction) {}
    List<Condition> top = new ArrayList<>();
    Deque<Pending<N>> pending = new ArrayDeque<>(List.of(new Pending<>(filter, false, top)));
    while (!pending.isEmpty()) {
      Pending<N> next = pending.pop();
      boolean negated = next.negated();
      List<Condition> into = next.conjunction();
      switch (grammar.apply(next.node())) {
        case Leaf<N>(Condition leaf) -> into.add(negated ? leaf.negate() : leaf);
        case Not<N>(N operand) -> pending.push(new Pending<>(operand, !negated, into));
        case And<N>(N left, N right) -> {
          List<Condition> parts = negated ? addNegatedConjunction(into) : into;
          pending.push(new Pending<>(right, false, parts));
          pending.push(new Pending<>(left, false, parts));
        }
        case Or<N>(N left, N right) -> {
          List<Condition> parts = negated ? into : addNegatedConjunction(into);
          pending.push(new Pending<>(right, true, parts));
          pending.push(new Pending<>(left, true, parts));
        }
      }
    }
    return new All(top);
  }

  /** Returns its parts, which are yet to be added. */
  private static List<Condition> addNegatedConjunction(List<Condition> into) {
    List<Condition> parts = new ArrayList<>();
    into.add(new All(parts).negate());
    return parts;
  }
}
