package io.luceneug.bench.intervalfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Reads cells that a locale may write in several ways, such as 03/04/2024 or 1,234. A file keeps to
 * one way, so a cell that only one way can read settles the others.
 *
 * @param <W> a way of writing
 * @param <V> a value
 */
final class Convention<W, V extends Comparable<V>> {
  private final BiFunction<String, W, Optional<V>> parser;
  private final List<W> allowed;
  private final List<W> possible;
  private long settledAt;

  Convention(List<W> allowed, BiFunction<String, W, Optional<V>> parser) {
    this.parser = parser;
    this.allowed = allowed;
    this.possible = new ArrayList<>(allowed);
  }

  /** Rules out the ways that cannot read a cell. Every cell comes here before any is read. */
  void learnFrom(Cell cell, String expected) {
    List<W> ways = allowed.stream().filter(w -> parser.apply(cell.text(), w).isPresent()).toList();
    if (ways.isEmpty()) {
      throw cell.fault("is not " + expected);
    }
    if (possible.retainAll(ways)) {
      if (possible.isEmpty()) {
        throw cell.fault("is not written in the same way as line " + settledAt);
      }
      settledAt = cell.line();
    }
  }

  /** Settles on a way, unless the cells have ruled it out. */
  void prefer(W way) {
    if (possible.contains(way)) {
      possible.retainAll(List.of(way));
    }
  }

  V read(Cell cell, String remedy) {
    V value = parser.apply(cell.text(), possible.getFirst()).orElseThrow();
    for (W other : possible.subList(1, possible.size())) {
      if (parser.apply(cell.text(), other).orElseThrow().compareTo(value) != 0) {
        throw cell.fault("is ambiguous: " + remedy);
      }
    }
    return value;
  }
}
