package io.luceneug.bench.workload;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Intervals;
import io.luceneug.interval.Relation;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A kind of window: its relation, and the share of the documents that it should match. */
public record Shape(Relation relation, double share) {
  public static final List<Shape> STANDARD =
      List.of(
          new Shape(Relation.WITHIN, 0.3),
          new Shape(Relation.WITHIN, 0.05),
          new Shape(Relation.WITHIN, 0.005),
          new Shape(Relation.CONTAINS, 0.05),
          new Shape(Relation.OVERLAPS, 0.05));

  /** The standard five; for points only "within", which "overlaps" would repeat. */
  public static List<Shape> standardFor(Intervals intervals) {
    boolean points =
        IntStream.range(0, intervals.size()).allMatch(i -> intervals.start(i) == intervals.end(i));
    return STANDARD.stream().filter(s -> !points || s.relation == Relation.WITHIN).toList();
  }

  /** Draws {@code queries} requests, the same ones on every run. */
  public Workload draw(Corpus corpus, int k, int queries) {
    var windows = new Windows(corpus.intervals()).draw(this, queries);
    return Workload.of(name(), corpus.queries(), k, relation, windows, queries);
  }

  public String name() {
    return relation.name().toLowerCase(Locale.ROOT) + " " + percent(share);
  }

  static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).toPlainString() + "%";
  }
}
