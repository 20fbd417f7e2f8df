package io.luceneug.bench.paper;

import static io.luceneug.bench.report.Table.Column.number;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.jvector.JVectorWays;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.ExactScan;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.PostFilter;
import io.luceneug.bench.method.PreFilter;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.report.Plot;
import io.luceneug.bench.workload.ExactAnswers;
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
    for (String set : study.sets()) {
      Corpus corpus = study.corpus(set);
      compare("1. ", corpus, List.of(study.windows(corpus).of("within", Relation.WITHIN)));
    }
  }

  /** Three types on each data set's own index, and all four on one made for them. */
  void byQueryType() throws IOException {
    for (String set : study.sets()) {
      Corpus corpus = study.corpus(set);
      UniformWindows windows = study.windows(corpus);
      compareMixed(
          "all three",
          corpus,
          List.of(
              windows.of("IFANN", Relation.WITHIN),
              windows.of("ISANN", Relation.CONTAINS),
              windows.stabbing("RSANN")));
    }
    if (study.sets().contains("sift")) {
      byFourTypes(study.smallSift());
    }
  }

  /**
   * The paper's range queries are on documents that are points. So that one graph answers all four
   * types, half of its documents are points, which come after all the intervals of the others.
   */
  private void byFourTypes(Corpus sift) throws IOException {
    UniformWindows whole = study.windows(sift);
    long later = whole.most() + 1;
    Corpus corpus = withPoints(sift, later);
    var onIntervals = new UniformWindows(corpus, whole.least(), whole.most(), whole.protocol());
    var onPoints = new UniformWindows(corpus, later, 2 * later - 1, whole.protocol());
    List<Workload> types =
        List.of(
            onIntervals.of("IFANN", Relation.WITHIN),
            onIntervals.of("ISANN", Relation.CONTAINS),
            onPoints.of("RFANN", Relation.WITHIN),
            onIntervals.stabbing("RSANN"));
    compareMixed("all four", corpus, types);
  }

  /** Gives the second half of the rows points, from {@code later} to twice that. */
  private static Corpus withPoints(Corpus sift, long later) {
    Intervals drawn = sift.intervals();
    int half = Math.ceilDiv(sift.size(), 2);
    var random = new Random(sift.size());
    var starts = new long[sift.size()];
    var ends = new long[sift.size()];
    Arrays.setAll(starts, row -> row < half ? drawn.start(row) : later + random.nextLong(later));
    Arrays.setAll(ends, row -> row < half ? drawn.end(row) : starts[row]);
    return Corpus.of(
        sift.name() + " and points",
        sift.vectors(),
        new Intervals(drawn.kind(), starts, ends),
        sift.queries(),
        sift.similarity());
  }

  void byWindowLength() throws IOException {
    for (String set : study.sets()) {
      Corpus corpus = study.corpus(set);
      UniformWindows windows = study.windows(corpus);
      Workload narrow = windows.within("short", share -> share > 0 && share < SHORT_BELOW);
      Workload wide = windows.within("long", share -> share > LONG_ABOVE);
      Workload mixed = UniformWindows.mixed("mixed", List.of(narrow, wide));
      compare("3. ", corpus, List.of(narrow, wide, windows.of("uniform", Relation.WITHIN), mixed));
    }
  }

  void byK() throws IOException {
    for (String set : study.sets()) {
      Corpus corpus = study.corpus(set);
      Workload within = study.windows(corpus).of("within", Relation.WITHIN);
      List<Heat> heats = race(corpus, KS.stream().map(k -> withK(within, k)).toList(), false);
      String title = "5. " + corpus.name();
      var plot =
          new Plot(
              title + ": k",
              new Plot.Axis("k", false, Double.NaN),
              new Plot.Axis("queries a second", true, Double.NaN),
              Heat.lines(
                  heats, heat -> heat.exact().workload().k(), Measurement::queriesPerSecond));
      study.lab().report().add(Heat.section(title, heats, plot));
    }
  }

  private void compareMixed(String name, Corpus corpus, List<Workload> types) throws IOException {
    compare(
        "2. ",
        corpus,
        Stream.concat(types.stream(), Stream.of(UniformWindows.mixed(name, types))).toList());
  }

  private void compare(String number, Corpus corpus, List<Workload> workloads) throws IOException {
    study.lab().report().add(Heat.section(number + corpus.name(), race(corpus, workloads, true)));
  }

  /** Only the last workload, which sums up the others, gets curves. */
  private List<Heat> race(Corpus corpus, List<Workload> workloads, boolean curves)
      throws IOException {
    Lab lab = study.lab();
    List<Heat> heats = new ArrayList<>();
    try (Index ours = study.defaultIndex(corpus);
        Index stock = study.stockIndex(corpus);
        Index paper = study.paperIndex(corpus, PaperConstruction.defaults())) {
      var scan = new ExactScan(stock.searcher());
      var jvector = new JVectorWays(study.jvectorIndex(corpus), scan);
      List<Method> methods =
          List.of(
              UnifiedGraph.of("UG", ours.searcher()),
              UnifiedGraph.of("UG paper", paper.searcher()),
              UnifiedGraph.graphSearch("UG paper walk", paper.searcher()),
              new PostFilter(stock.searcher()),
              PreFilter.usual(stock.searcher()),
              PreFilter.acorn(stock.searcher()),
              scan);
      for (Workload workload : workloads) {
        ExactAnswers exact = lab.answers().get(corpus, workload);
        List<Trial> trials = Heat.tune(lab, methods, exact);
        trials.add(jvector.tune(lab.meter(), lab.protocol().recall(), exact));
        Heat heat = Heat.time(lab, trials, exact);
        heats.add(curves && heats.size() == workloads.size() - 1 ? heat.withCurves() : heat);
      }
    }
    return heats;
  }

  private static Workload withK(Workload workload, int k) {
    return new Workload("k = " + k, workload.requests().stream().map(r -> r.withK(k)).toList());
  }
}
