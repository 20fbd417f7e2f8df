package io.luceneug.bench.comparison;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Build;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.report.Plot;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.schema.StockSchema;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import me.tongfei.progressbar.ProgressBar;

/** Our index against a stock one, on one corpus: a contest for each workload, and the builds. */
public record Comparison(String title, Build ours, Build stock, List<Contest> contests) {

  /** Builds or reuses both indexes, measures them, and adds a section to the report. */
  public static Comparison run(
      Lab lab,
      String title,
      Corpus corpus,
      UnifiedGraphSchema schema,
      int segments,
      List<Workload> workloads)
      throws IOException {
    List<Contest> contests = new ArrayList<>();
    Comparison comparison;
    try (Index ours = lab.indexes().open(corpus, schema, segments);
        Index stock = lab.indexes().open(corpus, new StockSchema(), segments);
        ProgressBar bar = Progress.start("Measuring " + title, workloads.size())) {
      var method = UnifiedGraph.of(schema.name(), ours.searcher());
      for (Workload workload : workloads) {
        bar.setExtraMessage(workload.name());
        ExactAnswers exact = lab.answers().get(corpus, workload);
        contests.add(Contest.run(lab, exact, method, schema.isQuantized(), stock.searcher()));
        bar.step();
      }
      comparison = new Comparison(title, ours.build(), stock.build(), contests);
    }
    lab.report().add(comparison.section(lab.protocol().k()));
    return comparison;
  }

  public double geometricMean(ToDoubleFunction<Contest> figure) {
    return GeometricMean.of(contests, figure);
  }

  public double least(ToDoubleFunction<Contest> figure) {
    return contests.stream().mapToDouble(figure).min().orElseThrow();
  }

  private Section section(int k) {
    return new Section(
        title,
        List.of(
            Tables.summary(this), Tables.indexes(stock, List.of(ours)), Tables.search(contests)),
        contests.stream()
            .filter(contest -> !contest.curves().isEmpty())
            .map(c -> Plot.recallAgainstSpeed(title + ": " + c.workload(), k, c.curves()))
            .toList());
  }
}
