package io.luceneug.embedded.condition;

import io.luceneug.embedded.condition.Condition.All;
import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.condition.Condition.Custom;
import io.luceneug.embedded.condition.Condition.Negation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A condition as a list of tests, each of which sends an entry on to a later one or to the end. A
 * loop decides it, however deep the condition is.
 */
public record Flowchart(List<Step> steps) {
  static final int START = 0;
  static final int ACCEPT = -1;
  static final int REFUSE = -2;

  /** A test, and the labels that it leads to. One with no parts stands for "always". */
  record Step(int label, Condition test, int ifAccepted, int ifRefused) {}

  public static Flowchart of(Condition condition) {
    List<Step> steps = new ArrayList<>();
    Deque<Step> pending = new ArrayDeque<>(List.of(new Step(START, condition, ACCEPT, REFUSE)));
    int labels = START;
    while (!pending.isEmpty()) {
      Step step = pending.pop();
      switch (step.test()) {
        case Negation(Condition negated) ->
            pending.push(
                new Step(
                    step.label(),
                    negated,
                    /* ifAccepted= */ step.ifRefused(),
                    /* ifRefused= */ step.ifAccepted()));
        case All(List<Condition> parts) when !parts.isEmpty() -> {
          int next = step.ifAccepted();
          for (int i = parts.size() - 1; i >= 0; i--) {
            int label = i == 0 ? step.label() : ++labels;
            pending.push(new Step(label, parts.get(i), next, step.ifRefused()));
            next = label;
          }
        }
        default -> steps.add(step);
      }
    }
    return new Flowchart(steps);
  }

  public List<Comparison> comparisons() {
    return steps.stream()
        .map(Step::test)
        .filter(Comparison.class::isInstance)
        .map(Comparison.class::cast)
        .toList();
  }

  public boolean hasCustomTest() {
    return steps.stream().anyMatch(step -> step.test() instanceof Custom);
  }
}
