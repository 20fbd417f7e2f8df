package io.luceneug.bench.comparison;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Build;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.jvector.JVectorIndex;
import io.luceneug.bench.jvector.JVectorWays;
import io.luceneug.bench.method.ExactScan;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.report.Plot;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import me.tongfei.progressbar.ProgressBar;

/** Our index against a stock one, on one corpus: a contest for each workload, and the builds. */
public record Comparison(String title, Build ours, Build stock, List<Contest> contests) {

  /** Builds or reuses the indexes, measures them, and adds a section to the report. */
  public static Comparison run(Lab lab, String title, Recipe recipe, List<Workload> workloads)
      throws IOException {
    Corpus corpus = recipe.corpus();
    // Churn can only wear a graph down, so the stock index is spared it.
    Layout stockLayout =
        recipe.layout() instanceof Layout.Churned ? Layout.ONE_SEGMENT : recipe.layout();
    List<Contest> contests = new ArrayList<>();
    Comparison comparison;
    try (Index ours = lab.indexes().open(recipe);
        StockIndexes stock = StockIndexes.open(lab.indexes(), corpus, stockLayout);
        ProgressBar bar = Progress.start("Measuring " + title, workloads.size())) {
      var method = UnifiedGraph.of(recipe.schema().name(), ours.searcher());
      JVectorWays jvector =
          lab.withJVector()
              ? new JVectorWays(
                  JVectorIndex.open(corpus, lab.workFolder()),
                  new ExactScan(stock.floats().searcher()))
              : null;
      for (Workload workload : workloads) {
        bar.setExtraMessage(workload.name());
        contests.add(Contest.run(lab, lab.answers().get(corpus, workload), method, stock, jvector));
        bar.step();
      }
      comparison = new Comparison(title, ours.build(), stock.floats().build(), contests);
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
