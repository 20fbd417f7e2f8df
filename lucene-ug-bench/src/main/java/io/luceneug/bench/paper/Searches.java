package io.luceneug.bench.paper;

import static io.luceneug.bench.report.Table.Column.number;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.method.ExactScan;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.PostFilter;
import io.luceneug.bench.method.PreFilter;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.report.Plot;
import io.luceneug.bench.workload.Workload;
import io.luceneug.codec.PaperConstruction;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Experiments 1, 2, 3 and 5, which set both constructions against every baseline. */
record Searches(Study study) {
  /** The shares of the documents that the paper's short and long windows match. */
  private static final double SHORT_BELOW = 0.05;

  private static final double LONG_ABOVE = 0.2;
  private static final List<Integer> KS = List.of(1, 10, 25, 50, 100);

  void byDataSet() throws IOException {
    for (Corpus corpus : study.dataSets()) {
      compare("1. ", corpus, List.of(study.windows(corpus).of("within", Relation.WITHIN)));
    }
  }

  /**
   * The paper's range queries are on documents that are points. So that one graph answers all four
   * types, half of its documents are points, which come after all the intervals of the others.
   */
  void byQueryType() throws IOException {
    Corpus sift = study.sift(study.size());
    Intervals drawn = sift.intervals();
    int half = Math.ceilDiv(sift.size(), 2);
    UniformWindows whole = study.windows(sift);
    long later = whole.most() + 1;
    var random = new Random(sift.size());
    var starts = new long[sift.size()];
    var ends = new long[sift.size()];
    Arrays.setAll(starts, row -> row < half ? drawn.start(row) : later + random.nextLong(later));
    Arrays.setAll(ends, row -> row < half ? drawn.end(row) : starts[row]);
    Corpus corpus =
        Corpus.of(
            sift.name() + " and points",
            sift.vectors(),
            new Intervals(drawn.kind(), starts, ends),
            sift.queries(),
            sift.similarity());

    var onIntervals = new UniformWindows(corpus, whole.least(), whole.most(), whole.protocol());
    var onPoints = new UniformWindows(corpus, later, 2 * later - 1, whole.protocol());
    List<Workload> types =
        List.of(
            onIntervals.of("IFANN", Relation.WITHIN),
            onIntervals.of("ISANN", Relation.CONTAINS),
            onPoints.of("RFANN", Relation.WITHIN),
            onIntervals.stabbing("RSANN"));
    Workload mixed = UniformWindows.mixed("all four", types);
    compare("2. ", corpus, Stream.concat(types.stream(), Stream.of(mixed)).toList());
  }

  void byWindowLength() throws IOException {
    Corpus corpus = study.fashion();
    UniformWindows windows = study.windows(corpus);
    Workload narrow = windows.within("short", share -> share > 0 && share < SHORT_BELOW);
    Workload wide = windows.within("long", share -> share > LONG_ABOVE);
    Workload mixed = UniformWindows.mixed("mixed", List.of(narrow, wide));
    compare("3. ", corpus, List.of(narrow, wide, mixed, windows.of("uniform", Relation.WITHIN)));
  }

  void byK() throws IOException {
    Corpus corpus = study.fashion();
    Workload within = study.windows(corpus).of("within", Relation.WITHIN);
    List<Heat> heats = race(corpus, KS.stream().map(k -> withK(within, k)).toList(), false);
    String title = "5. " + corpus.name();
    var plot =
        new Plot(
            title + ": k",
            new Plot.Axis("k", false, Double.NaN),
            new Plot.Axis("queries a second", true, Double.NaN),
            Heat.lines(heats, heat -> heat.exact().workload().k(), Measurement::queriesPerSecond));
    study.lab().report().add(Heat.section(title, heats, plot));
  }

  private void compare(String number, Corpus corpus, List<Workload> workloads) throws IOException {
    study.lab().report().add(Heat.section(number + corpus.name(), race(corpus, workloads, true)));
  }

  private List<Heat> race(Corpus corpus, List<Workload> workloads, boolean curves)
      throws IOException {
    Lab lab = study.lab();
    List<Heat> heats = new ArrayList<>();
    try (Index ours = study.defaultIndex(corpus);
        Index stock = study.stockIndex(corpus);
        Index paper = study.paperIndex(corpus, PaperConstruction.defaults())) {
      List<Method> methods =
          List.of(
              UnifiedGraph.of("UG", ours.searcher()),
              UnifiedGraph.of("UG paper", paper.searcher()),
              new PostFilter(stock.searcher()),
              PreFilter.usual(stock.searcher()),
              PreFilter.acorn(stock.searcher()),
              study.jvectorIndex(corpus),
              new ExactScan(stock.searcher()));
      for (Workload workload : workloads) {
        Heat heat = Heat.run(lab, methods, lab.answers().get(corpus, workload));
        heats.add(curves ? heat.withCurves() : heat);
      }
    }
    return heats;
  }

  private static Workload withK(Workload workload, int k) {
    return new Workload("k = " + k, workload.requests().stream().map(r -> r.withK(k)).toList());
  }
}
