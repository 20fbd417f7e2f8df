package io.luceneug.bench.targets;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;

import io.luceneug.bench.comparison.GeometricMean;
import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Build;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import me.tongfei.progressbar.ProgressBar;
import org.apache.lucene.util.IOUtils;

/** Each width of code against floats, on our codec, at the least beam that reaches the recall. */
final class QuantizationSuite {
  private static final List<Integer> BITS = List.of(8, 7, 4, 2, 1);

  /** An index, and what each workload found on it. */
  private record Width(Index index, List<Double> speedOverFloats, List<Double> defaultRecalls) {
    Width(Index index) {
      this(index, new ArrayList<>(), new ArrayList<>());
    }

    UnifiedGraph method() {
      return UnifiedGraph.of(index.build().schema(), index.searcher());
    }

    double speed() {
      return GeometricMean.of(speedOverFloats, ratio -> ratio);
    }

    double defaultRecall() {
      return defaultRecalls.stream().mapToDouble(recall -> recall).min().orElseThrow();
    }
  }

  private QuantizationSuite() {}

  static List<Target> run(Lab lab, Corpus corpus) throws IOException {
    List<Width> widths = new ArrayList<>();
    Table search = Tables.search();
    try {
      Recipe recipe = Recipe.ours(corpus, Layout.ONE_SEGMENT);
      Schema floats = UnifiedGraphSchema.quantized(UnifiedGraphSchema.NO_CODES);
      widths.add(new Width(lab.indexes().open(recipe.with(floats))));
      for (int bits : BITS) {
        widths.add(new Width(lab.indexes().open(recipe.with(UnifiedGraphSchema.quantized(bits)))));
      }
      widths.add(new Width(lab.indexes().open(recipe)));
      List<Workload> workloads = lab.standardWorkloads(corpus);
      try (ProgressBar bar = Progress.start("Measuring quantization", workloads.size())) {
        for (Workload workload : workloads) {
          measure(lab, lab.answers().get(corpus, workload), widths, search);
          bar.step();
        }
      }
    } finally {
      IOUtils.close(widths.stream().map(Width::index).toList());
    }
    List<Width> quantized = widths.subList(1, widths.size());
    Table indexes =
        Tables.indexes(
            widths.getFirst().index.build(), quantized.stream().map(w -> w.index.build()).toList());
    lab.report().add(Section.of(corpus.name() + ", quantized", summary(widths), indexes, search));
    double best =
        quantized.stream().mapToDouble(Width::speed).filter(s -> s > 0).max().orElse(Double.NaN);
    double eightBitRecall = quantized.get(BITS.indexOf(8)).defaultRecall();
    return List.of(
        Target.atLeast(1.5, "Speed of the best width, times floats", corpus.name(), best),
        Target.atLeast(0.95, "Least default recall at 8 bits", corpus.name(), eightBitRecall));
  }

  private static void measure(Lab lab, ExactAnswers exact, List<Width> widths, Table search)
      throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (Width width : widths) {
      trials.add(lab.meter().leastEffort(width.method(), exact, Trial.UNLIMITED));
      width.defaultRecalls.add(
          Trial.run(width.method(), Method.NO_EFFORT, exact, Trial.UNLIMITED).recall());
    }
    double recall = lab.protocol().recall();
    List<Measurement> timed = lab.meter().race(trials, exact.workload());
    Tables.addSearch(search, exact.workload().name(), recall, timed);
    for (int i = 0; i < widths.size(); i++) {
      widths.get(i).speedOverFloats.add(timed.get(i).speedOver(timed.getFirst(), recall));
    }
  }

  private static Table summary(List<Width> widths) {
    Table table =
        Table.of(
            "quantization",
            text("Index"),
            number("Times floats", 2),
            number("Least default recall", 3),
            number("Resident bytes/doc", 0));
    for (int i = 0; i < widths.size(); i++) {
      Width width = widths.get(i);
      Build build = width.index.build();
      // A quantized search reads the full vectors only to rescore, so they can stay on disk.
      double resident =
          i == 0
              ? (double) build.bytes() / build.documents()
              : build.bytesPerDocumentBesideVectors();
      table.add(build.schema(), width.speed(), width.defaultRecall(), resident);
    }
    return table;
  }
}
