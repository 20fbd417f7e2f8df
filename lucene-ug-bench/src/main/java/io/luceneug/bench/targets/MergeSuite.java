package io.luceneug.bench.targets;

import static io.luceneug.bench.report.Table.Column.number;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import java.io.IOException;
import java.util.List;
import me.tongfei.progressbar.ProgressBar;

/** Merges ten segments into one, on one thread and on two. Needs two idle cores. */
final class MergeSuite {
  private MergeSuite() {}

  static List<Target> run(Lab lab, Corpus corpus) throws IOException {
    // Two threads go first, so that any time lost to compiling counts against the target.
    double two = seconds(lab, corpus, 2);
    double one = seconds(lab, corpus, 1);
    Table table = Table.of("merge", number("Threads", 0), number("Seconds", 1));
    table.add(1, one);
    table.add(2, two);
    lab.report().add(Section.of(corpus.name() + ", merging ten segments", table));
    return List.of(
        Target.atLeast(1.6, "Merge speed on two threads, times one", corpus.name(), one / two));
  }

  private static double seconds(Lab lab, Corpus corpus, int threads) throws IOException {
    try (ScratchIndex index = ScratchIndex.copyOf(lab, corpus, SearchSuites.TEN);
        ProgressBar bar = Progress.start("Merging, threads: " + threads, 1)) {
      double seconds = index.merge(threads);
      bar.step();
      return seconds;
    }
  }
}
