package io.luceneug.keys;

import java.io.IOException;
import java.util.List;

/** A box in the space of {@link Key}s. Only the matches of a {@link Window} form a graph. */
public sealed interface Region permits Window, Box {
  /** Translates bounds on endpoint values into bounds on their ranks. */
  static Region of(Bounds bounds, Endpoints starts, Endpoints ends) throws IOException {
    int minStart = starts.ceilingRank(bounds.minStart());
    int maxStart = starts.floorRank(bounds.maxStart());
    int minEnd = ends.ceilingRank(bounds.minEnd());
    int maxEnd = ends.floorRank(bounds.maxEnd());
    Window within = Window.tightest(Window.WITHIN, Key.of(minStart, maxEnd));
    if (maxStart == starts.size() && minEnd == 1) {
      return within;
    }
    Window contains = Window.tightest(Window.CONTAINS, Key.of(maxStart, minEnd));
    return minStart == 1 && maxEnd == ends.size() ? contains : new Box(within, contains);
  }

  /** Returns the least windows that hold it. */
  List<Window> windows();

  /** Returns whether every key is admitted, so that a search need not read any. */
  boolean unbounded();

  default boolean admits(long key) {
    return admitted(key) != 0;
  }

  /** Returns 1 if the key is admitted and 0 if not, without a branch. */
  int admitted(long key);

  /** Returns whether every key in the box between two corners is admitted. */
  boolean admitsAll(long low, long high);

  /** Returns false if no key in the box between two corners would be admitted. */
  boolean admitsAny(long low, long high);
}
