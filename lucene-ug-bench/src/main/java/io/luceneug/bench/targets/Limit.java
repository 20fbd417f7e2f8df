package io.luceneug.bench.targets;

import io.luceneug.bench.comparison.GeometricMean;
import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.Unfiltered;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Our query against the best that a graph could do: stock HNSW of one window's matches alone. */
final class Limit {
  private static final double SHARE = 0.08;

  /** Not every place allows the share, so the window is the nearest to it of this many. */
  private static final int CANDIDATES = 5;

  private Limit() {}

  static Target measure(Lab lab, Corpus corpus) throws IOException {
    Protocol protocol = lab.protocol();
    Table table = Tables.search();
    List<Double> ratios = new ArrayList<>();
    for (Relation relation : List.of(Relation.WITHIN, Relation.CONTAINS)) {
      var shape = new Shape(relation, SHARE);
      Request chosen =
          shape.draw(corpus, protocol.k(), CANDIDATES).requests().stream()
              .min(
                  Comparator.comparingDouble(
                      r -> Math.abs(matches(corpus, r).length - SHARE * corpus.size())))
              .orElseThrow();
      int[] rows = matches(corpus, chosen);
      Workload workload =
          Workload.of(
              shape.name(),
              corpus.queries(),
              protocol.k(),
              relation,
              List.of(chosen.window()),
              protocol.queries());
      Corpus matches = corpus.select("the matches of " + shape.name(), rows);
      try (Index ours = lab.indexes().open(Recipe.ours(corpus, Layout.ONE_SEGMENT));
          Index limit = lab.indexes().open(Recipe.stock(matches, Layout.ONE_SEGMENT))) {
        List<Method> methods =
            List.of(
                UnifiedGraph.of("UG", ours.searcher()),
                new Unfiltered("HNSW of the matches", limit.searcher(), doc -> rows[doc]));
        List<Measurement> timed =
            lab.meter().atEqualRecall(methods, lab.answers().get(corpus, workload));
        Tables.addSearch(table, workload.name(), protocol.recall(), timed);
        ratios.add(timed.get(0).speedOver(timed.get(1), protocol.recall()));
      }
    }
    lab.report().add(Section.of(corpus.name() + ", against the limit", table));
    double mean = GeometricMean.of(ratios, ratio -> ratio);
    return Target.atLeast(1, "Speed, times HNSW of the matches alone", corpus.name(), mean);
  }

  private static int[] matches(Corpus corpus, Request request) {
    Intervals intervals = corpus.intervals();
    return IntStream.range(0, corpus.size())
        .filter(row -> request.admits(intervals.start(row), intervals.end(row)))
        .toArray();
  }
}
