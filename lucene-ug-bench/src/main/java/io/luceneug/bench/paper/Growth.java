package io.luceneug.bench.paper;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Build;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.PostFilter;
import io.luceneug.bench.method.PreFilter;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.report.Plot;
import io.luceneug.bench.report.Section;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Experiment 7: latency and build time as the index grows, with the default construction. */
final class Growth {
  /** The paper lowers the recall for this experiment. */
  private static final double RECALL = 0.9;

  /**
   * The paper runs no baseline here. Ours go as far as the real vectors do, since their builds take
   * the longest.
   */
  private static final int MOST_STOCK_ROWS = 1_000_000;

  private Growth() {}

  static void run(Study study) throws IOException {
    Lab lab = atRecall(study.lab());
    List<Heat> heats = new ArrayList<>();
    List<Build> ourBuilds = new ArrayList<>();
    List<Build> stockBuilds = new ArrayList<>();
    for (int size : study.growth()) {
      Corpus corpus = study.extendedSift(size);
      try (Index ours = study.defaultIndex(corpus);
          Index stock = size <= MOST_STOCK_ROWS ? study.stockIndex(corpus) : null) {
        UnifiedGraph query = UnifiedGraph.of("UG", ours.searcher());
        List<Method> methods = new ArrayList<>(List.of(query, query.withDefaultBeam()));
        ourBuilds.add(ours.build());
        if (stock != null) {
          methods.add(new PostFilter(stock.searcher()));
          methods.add(PreFilter.usual(stock.searcher()));
          methods.add(PreFilter.acorn(stock.searcher()));
          stockBuilds.add(stock.build());
        }
        Heat heat = Heat.run(lab, methods, study.withinAnswers(corpus));
        heats.add(heat);
        String title = "7. " + corpus.name() + ", recall " + RECALL;
        lab.report().add(Heat.section(title, List.of(heat)));
        lab.report()
            .add(
                Section.of(
                    title,
                    stock == null
                        ? Tables.indexes(ours.build(), List.of())
                        : Tables.indexes(stock.build(), List.of(ours.build()))));
      }
    }
    var vectors = new Plot.Axis("vectors", true, Double.NaN);
    var latency =
        new Plot(
            "7. Mean latency at recall " + RECALL,
            vectors,
            new Plot.Axis("milliseconds", true, Double.NaN),
            Heat.lines(
                heats, heat -> heat.exact().corpus().size(), m -> 1e3 / m.queriesPerSecond()));
    var building =
        new Plot(
            "7. Build time",
            vectors,
            new Plot.Axis("CPU seconds", true, Double.NaN),
            List.of(buildTimes("UG", ourBuilds), buildTimes("stock HNSW", stockBuilds)));
    lab.report().add(new Section("7. Growth", List.of(), List.of(latency, building)));
  }

  private static Plot.Line buildTimes(String name, List<Build> builds) {
    return new Plot.Line(
        name,
        builds.stream()
            .map(build -> new Plot.Point(build.documents(), build.cpuSeconds()))
            .toList());
  }

  private static Lab atRecall(Lab lab) {
    Protocol protocol = lab.protocol().atRecall(RECALL);
    return new Lab(
        protocol,
        new Meter(protocol),
        lab.indexes(),
        lab.answers(),
        lab.report(),
        lab.workFolder(),
        lab.withJVector());
  }
}
