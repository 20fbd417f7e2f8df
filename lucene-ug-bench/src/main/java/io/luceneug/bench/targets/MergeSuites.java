package io.luceneug.bench.targets;

import static io.luceneug.bench.report.Table.Column.number;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.util.List;
import me.tongfei.progressbar.ProgressBar;

/** The suites that merge ten segments into one. */
final class MergeSuites {
  private static final int MERGE_MEGABYTES = 200;
  private static final int SEARCH_MEGABYTES = 64;

  private MergeSuites() {}

  /** Merges, and then searches the result, in JVMs whose heap is capped. */
  static List<Target> heap(Lab lab, Corpus corpus) throws IOException {
    List<Request> requests =
        lab.standardWorkloads(corpus).stream().flatMap(w -> w.requests().stream()).toList();
    try (ScratchIndex index = ScratchIndex.tenSegments(lab, corpus);
        ProgressBar bar = Progress.start("Merging and searching in small heaps", 2)) {
      boolean merged = SmallHeap.merge(MERGE_MEGABYTES, index);
      bar.step();
      boolean searched = SmallHeap.search(SEARCH_MEGABYTES, index, requests);
      bar.step();
      return List.of(
          fits("merge ten segments", MERGE_MEGABYTES, merged, corpus),
          fits("search", SEARCH_MEGABYTES, searched, corpus));
    }
  }

  private static Target fits(String job, int megabytes, boolean finished, Corpus corpus) {
    String what = "MB of heap that was enough to " + job;
    return Target.atMost(megabytes, what, corpus.name(), finished ? megabytes : Double.NaN);
  }

  /** Merges on one thread and on two. Needs two idle cores. */
  static List<Target> threads(Lab lab, Corpus corpus) throws IOException {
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
    try (ScratchIndex index = ScratchIndex.tenSegments(lab, corpus);
        ProgressBar bar = Progress.start("Merging, threads: " + threads, 1)) {
      double seconds = index.merge(threads);
      bar.step();
      return seconds;
    }
  }
}
