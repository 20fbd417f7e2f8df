package io.luceneug.search.request;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.Bounds;
import io.luceneug.scale.Scale;
import io.luceneug.schema.VectorChecks;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * What a document's interval must satisfy: one relation to any of some windows.
 *
 * @param startRanges its start must also lie in each of these
 * @param endRanges its end must also lie in each of these
 */
public record IntervalCondition(
    String field,
    Relation relation,
    List<Operand> windows,
    List<Operand> startRanges,
    List<Operand> endRanges) {
  private static final int MAX_WINDOWS = 1024;

  public static IntervalCondition of(String field, Relation relation, Interval window) {
    if (field == null) {
      throw new IllegalArgumentException("the field's name is null");
    }
    if (relation == null) {
      throw VectorChecks.refuse(field, "the relation is null; pass WITHIN, CONTAINS or OVERLAPS");
    }
    return new IntervalCondition(field, relation, List.of(), List.of(), List.of()).or(window);
  }

  public IntervalCondition or(Interval window) {
    Operand operand = operand(window, "window");
    if (windows.contains(operand)) {
      return this;
    }
    if (windows.size() == MAX_WINDOWS) {
      throw VectorChecks.refuse(
          field,
          "a query takes at most " + MAX_WINDOWS + " windows; join some, or split the query");
    }
    List<Operand> more = new ArrayList<>(windows);
    more.add(operand);
    return new IntervalCondition(field, relation, List.copyOf(more), startRanges, endRanges);
  }

  public IntervalCondition startingIn(Interval range) {
    return new IntervalCondition(
        field,
        relation,
        windows,
        narrowed(startRanges, operand(range, "range of the start")),
        endRanges);
  }

  public IntervalCondition endingIn(Interval range) {
    return new IntervalCondition(
        field,
        relation,
        windows,
        startRanges,
        narrowed(endRanges, operand(range, "range of the end")));
  }

  /** Returns what each window admits of the intervals of a scale, if it admits any. */
  public List<Bounds> on(Scale scale) {
    Bounds ranges = Bounds.ALL;
    for (Operand range : startRanges) {
      ranges = ranges.and(range.on(scale).startingInside());
    }
    for (Operand range : endRanges) {
      ranges = ranges.and(range.on(scale).endingInside());
    }
    List<Bounds> all = new ArrayList<>(windows.size());
    for (Operand window : windows) {
      Bounds bounds = window.on(scale).matching(relation).and(ranges);
      if (!bounds.isEmpty()) {
        all.add(bounds);
      }
    }
    return all;
  }

  /** Returns the condition in words, as in "within [1, 5] or [8, 9]". */
  public String describe() {
    return join(relation.name().toLowerCase(Locale.ROOT) + " ", windows, " or ")
        + join(", starting in ", startRanges, " and ")
        + join(", ending in ", endRanges, " and ");
  }

  private static String join(String prefix, List<Operand> operands, String separator) {
    return operands.isEmpty()
        ? ""
        : operands.stream()
            .map(Operand::toString)
            .collect(Collectors.joining(separator, prefix, ""));
  }

  private Operand operand(Interval interval, String role) {
    if (interval == null) {
      throw VectorChecks.refuse(
          field, "the " + role + " is null; use Interval.all() for no limits");
    }
    return Operand.of(interval);
  }

  /**
   * Adds a range, and drops those that the rest imply. That leaves at most two of each type, which
   * cannot be joined as they may have nothing in common.
   */
  private static List<Operand> narrowed(List<Operand> ranges, Operand range) {
    List<Operand> kept = new ArrayList<>(ranges);
    kept.add(range);
    for (int i = kept.size() - 1; i >= 0; i--) {
      Operand tested = kept.remove(i);
      if (!tested.isImpliedBy(kept)) {
        kept.add(i, tested);
      }
    }
    return List.copyOf(kept);
  }
}
