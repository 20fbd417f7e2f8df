package io.luceneug.search.request;

import io.luceneug.interval.Interval;
import io.luceneug.schema.VectorChecks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The windows of a query. Adding some shares the earlier ones, so a chain of any length takes
 * linear time. Threads may share it.
 */
public final class Windows {

  /** Each takes about 100 bytes and a tenth of a microsecond in every search. */
  public static final int MAX = 100_000;

  static final Windows NONE = new Windows(null, List.of());

  private final @Nullable Windows earlier;
  private final List<Interval> added;

  /** Repeats count, since finding them would cost more than searching them. */
  private final int size;

  private volatile @Nullable List<Operand> distinct;

  private Windows(@Nullable Windows earlier, List<Interval> added) {
    this.earlier = earlier;
    this.added = added;
    size = (earlier == null ? 0 : earlier.size) + added.size();
  }

  /** Returns these and some more. The field is for messages. */
  Windows or(String field, Collection<Interval> windows) {
    if (windows == null) {
      throw VectorChecks.refuse(field, "the windows are null; pass a collection of intervals");
    }
    checkSize(field, windows.size());
    List<Interval> copy = new ArrayList<>(windows);
    if (copy.contains(null)) {
      throw VectorChecks.refuse(field, "the window is null; use Interval.all() for no limits");
    }
    Windows all = new Windows(size == 0 ? null : this, copy);
    if (all.size <= MAX) {
      return all;
    }
    checkSize(field, all.distinct().size());
    return new Windows(null, all.distinct().stream().map(Operand::interval).toList());
  }

  private static void checkSize(String field, int size) {
    if (size > MAX) {
      throw VectorChecks.refuse(
          field,
          "a query takes at most "
              + MAX
              + " windows, not "
              + size
              + "; join some, or split the query");
    }
  }

  /** Returns their number, with repeats. */
  public int size() {
    return size;
  }

  /** Returns them in the order given, with repeats. */
  List<Interval> list() {
    if (earlier == null) {
      return added;
    }
    Interval[] all = new Interval[size];
    for (Windows part = this; part != null; part = part.earlier) {
      for (int i = 0, first = part.size - part.added.size(); i < part.added.size(); i++) {
        all[first + i] = part.added.get(i);
      }
    }
    return Arrays.asList(all);
  }

  /** Returns them in the order given, without repeats. */
  List<Operand> distinct() {
    List<Operand> made = distinct;
    if (made == null) {
      made = list().stream().map(Operand::of).distinct().toList();
      distinct = made;
    }
    return made;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Windows that && distinct().equals(that.distinct());
  }

  @Override
  public int hashCode() {
    return distinct().hashCode();
  }
}
