package io.luceneug.bench.targets;

import static io.luceneug.bench.targets.Target.atLeast;
import static io.luceneug.bench.targets.Target.atMost;

import io.luceneug.bench.comparison.Comparison;
import io.luceneug.bench.comparison.Contest;
import io.luceneug.bench.comparison.GeometricMean;
import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Tag;
import io.luceneug.bench.dataset.Distribution;
import io.luceneug.bench.index.Build;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The suites that set our query against every stock way. */
record SearchSuites(Lab lab, Corpora corpora) {
  static final int TEN = 10;

  List<Target> quick() throws IOException {
    Comparison quick = compare(corpora.quick(), 1);
    return List.of(overUsualFilter(3, quick.title(), List.of(quick)), defaultRecall(quick));
  }

  List<Target> million() throws IOException {
    Corpus corpus = corpora.million();
    Comparison million = compare(corpus, 1);
    List<Target> targets = targets(10, 5, million.title(), List.of(million));
    targets.add(Limit.measure(lab, corpus));
    try (Index tenth = lab.indexes().open(corpora.quick(), UnifiedGraphSchema.defaults(), 1)) {
      Build small = tenth.build();
      targets.add(
          atMost(
              1.3,
              "Distances/doc to build, times the smaller's",
              "sift " + corpus.size() + " and " + small.documents(),
              million.ours().distancesPerDocument() / small.distancesPerDocument()));
    }
    return targets;
  }

  List<Target> oneSegment() throws IOException {
    List<Corpus> sets = List.of(corpora.tracks(), corpora.fashion(), corpora.points());
    return targets(6, 4, "mean of tracks, fashion, sift points", compare(sets, 1));
  }

  List<Target> tenSegments() throws IOException {
    List<Corpus> sets = List.of(corpora.tracks(), corpora.lifetimes());
    return targets(5, 3, "mean of tracks, sift lifetimes, 10 segments", compare(sets, TEN));
  }

  List<Target> distributions() throws IOException {
    List<Target> targets = new ArrayList<>();
    for (Distribution distribution : Distribution.values()) {
      Comparison drawn = compare(corpora.drawn(distribution), 1);
      targets.addAll(targets(6, 4, drawn.title(), List.of(drawn)));
    }
    return targets;
  }

  List<Target> filter() throws IOException {
    Corpus corpus = corpora.quick();
    List<Workload> workloads =
        Stream.of(new Shape(Relation.WITHIN, 0.3), new Shape(Relation.CONTAINS, 0.05))
            .map(shape -> lab.workload(corpus, shape))
            .flatMap(workload -> Stream.of(Tag.values()).map(workload::withTag))
            .toList();
    String title = corpus.name() + ", extra filter";
    Comparison filtered =
        Comparison.run(lab, title, corpus, UnifiedGraphSchema.defaults(), 1, workloads);
    return List.of(neverSlower(filtered), defaultRecall(filtered));
  }

  private List<Comparison> compare(List<Corpus> sets, int segments) throws IOException {
    List<Comparison> comparisons = new ArrayList<>();
    for (Corpus corpus : sets) {
      comparisons.add(compare(corpus, segments));
    }
    return comparisons;
  }

  private Comparison compare(Corpus corpus, int segments) throws IOException {
    String title = corpus.name() + (segments == 1 ? "" : ", " + segments + " segments");
    return Comparison.run(
        lab, title, corpus, UnifiedGraphSchema.defaults(), segments, lab.standardWorkloads(corpus));
  }

  /** Speed on average over the comparisons, and the targets that each must meet alone. */
  private static List<Target> targets(
      double overUsual, double overBest, String data, List<Comparison> comparisons) {
    List<Target> targets = new ArrayList<>();
    targets.add(overUsualFilter(overUsual, data, comparisons));
    targets.add(
        atLeast(
            overBest,
            "Speed, times the best stock way",
            data,
            mean(comparisons, Contest::overBestStockWay)));
    for (Comparison each : comparisons) {
      String title = each.title();
      String wideRecall = "Least recall at beam " + Contest.WIDE_BEAM;
      double buildRatio = each.ours().cpuSeconds() / each.stock().cpuSeconds();
      double bytes = each.ours().bytesPerDocumentBesideVectors();
      targets.add(neverSlower(each));
      targets.add(defaultRecall(each));
      targets.add(atLeast(0.995, wideRecall, title, each.least(Contest::wideBeamRecall)));
      targets.add(atMost(2, "Indexing CPU time, times stock HNSW's", title, buildRatio));
      targets.add(atMost(280, "Bytes/doc beside the raw vectors", title, bytes));
    }
    return targets;
  }

  private static Target overUsualFilter(double bound, String data, List<Comparison> comparisons) {
    double measured = mean(comparisons, Contest::overUsualFilter);
    return atLeast(bound, "Speed, times the usual filter", data, measured);
  }

  private static Target neverSlower(Comparison comparison) {
    double least = comparison.least(Contest::overBestStockWay);
    return atLeast(1, "Least speed, times the best stock way", comparison.title(), least);
  }

  private static Target defaultRecall(Comparison comparison) {
    double least = comparison.least(contest -> contest.defaults().trial().recall());
    return atLeast(0.95, "Least recall with default settings", comparison.title(), least);
  }

  private static double mean(List<Comparison> comparisons, ToDoubleFunction<Contest> ratio) {
    return GeometricMean.of(comparisons, comparison -> comparison.geometricMean(ratio));
  }
}
