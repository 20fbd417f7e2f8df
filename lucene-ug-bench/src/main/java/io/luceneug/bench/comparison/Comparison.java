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
import io.luceneug.bench.report.Table;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import me.tongfei.progressbar.ProgressBar;
import org.apache.lucene.util.IOUtils;

/**
 * Our index against a stock one, on one corpus: a contest for each workload, and the builds.
 *
 * @param variants our other indexes of the corpus, which are searched with default settings alone
 */
public record Comparison(
    String title, Build ours, List<Build> variants, Build stock, List<Contest> contests) {

  /** Builds or reuses the indexes, measures them, and adds a section to the report. */
  public static Comparison run(
      Lab lab, String title, Recipe recipe, List<Recipe> variants, List<Workload> workloads)
      throws IOException {
    Corpus corpus = recipe.corpus();
    // Churn can only wear a graph down, so the stock index is spared it.
    Layout stockLayout =
        recipe.layout() instanceof Layout.Churned ? Layout.ONE_SEGMENT : recipe.layout();
    List<Contest> contests = new ArrayList<>();
    List<Index> others = new ArrayList<>();
    Comparison comparison;
    try (Index ours = lab.indexes().open(recipe);
        StockIndexes stock = StockIndexes.open(lab.indexes(), corpus, stockLayout)) {
      for (Recipe variant : variants) {
        others.add(lab.indexes().open(variant));
      }
      List<UnifiedGraph> otherMethods = others.stream().map(Comparison::method).toList();
      JVectorWays jvector =
          lab.withJVector()
              ? new JVectorWays(
                  JVectorIndex.open(corpus, lab.workFolder()),
                  new ExactScan(stock.floats().searcher()))
              : null;
      try (ProgressBar bar = Progress.start("Measuring " + title, workloads.size())) {
        for (Workload workload : workloads) {
          bar.setExtraMessage(workload.name());
          ExactAnswers exact = lab.answers().get(corpus, workload);
          contests.add(Contest.run(lab, exact, method(ours), otherMethods, stock, jvector));
          bar.step();
        }
      }
      List<Build> builds = others.stream().map(Index::build).toList();
      comparison = new Comparison(title, ours.build(), builds, stock.floats().build(), contests);
    } finally {
      IOUtils.close(others);
    }
    lab.report().add(comparison.section(lab.protocol().k()));
    return comparison;
  }

  private static UnifiedGraph method(Index index) {
    return UnifiedGraph.of(index.build().schema(), index.searcher());
  }

  public double geometricMean(ToDoubleFunction<Contest> figure) {
    return GeometricMean.of(contests, figure);
  }

  public double least(ToDoubleFunction<Contest> figure) {
    return contests.stream().mapToDouble(figure).min().orElseThrow();
  }

  private Section section(int k) {
    List<Table> tables = new ArrayList<>(List.of(Tables.summary(this)));
    if (!variants.isEmpty()) {
      tables.add(Tables.variants(this));
    }
    tables.add(Tables.indexes(stock, Stream.concat(Stream.of(ours), variants.stream()).toList()));
    tables.add(Tables.search(contests));
    return new Section(
        title,
        tables,
        contests.stream()
            .filter(contest -> !contest.curves().isEmpty())
            .map(c -> Plot.recallAgainstSpeed(title + ": " + c.workload(), k, c.curves()))
            .toList());
  }
}
