package io.luceneug.search.request;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.Bounds;
import io.luceneug.keys.Staircase;
import io.luceneug.scale.Projection;
import io.luceneug.scale.Scale;
import io.luceneug.schema.VectorChecks;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * What one of a document's intervals must satisfy: one relation to any of some windows.
 *
 * @param startRanges its start must also lie in each of these
 * @param endRanges its end must also lie in each of these
 */
public record IntervalCondition(
    String field,
    Relation relation,
    Windows windows,
    List<Operand> startRanges,
    List<Operand> endRanges) {
  /** More would bury the rest of a message or an explanation. */
  private static final int WINDOWS_DESCRIBED = 16;

  public static IntervalCondition of(String field, Relation relation, Interval window) {
    return of(field, relation, Collections.singletonList(window));
  }

  public static IntervalCondition of(
      String field, Relation relation, Collection<Interval> windows) {
    if (field == null) {
      throw new IllegalArgumentException("the field's name is null");
    }
    if (relation == null) {
      throw VectorChecks.refuse(field, "the relation is null; pass WITHIN, CONTAINS or OVERLAPS");
    }
    return new IntervalCondition(field, relation, Windows.NONE, List.of(), List.of()).or(windows);
  }

  public IntervalCondition or(Collection<Interval> more) {
    return new IntervalCondition(field, relation, windows.or(field, more), startRanges, endRanges);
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

  /** Returns what it admits of the intervals of a scale. */
  public Staircase on(Scale scale) {
    Bounds ranges = Bounds.ALL;
    for (Operand range : startRanges) {
      ranges = ranges.and(range.on(scale).startingInside());
    }
    for (Operand range : endRanges) {
      ranges = ranges.and(range.on(scale).endingInside());
    }
    List<Bounds> all = new ArrayList<>(windows.size());
    for (Interval window : windows.list()) {
      Bounds bounds = Projection.of(window, scale).matching(relation).and(ranges);
      if (!bounds.isEmpty()) {
        all.add(bounds);
      }
    }
    return Staircase.of(all);
  }

  /** Returns the condition in words, as in "within [1, 5] or [8, 9]". */
  public String describe() {
    List<Operand> all = windows.distinct();
    int shown = Math.min(all.size(), WINDOWS_DESCRIBED);
    return relation.name().toLowerCase(Locale.ROOT)
        + (all.isEmpty() ? " no window" : join(" ", all.subList(0, shown), " or "))
        + (shown < all.size() ? " or " + (all.size() - shown) + " more" : "")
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
