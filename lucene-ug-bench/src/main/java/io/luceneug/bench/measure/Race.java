package io.luceneug.bench.measure;

import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.lucene.search.TaskExecutor;

/**
 * Times methods in turns, so that a change in the machine's speed falls on all of them.
 *
 * @param leastPasses that each method makes, however slow
 * @param seconds of CPU time on each thread, after which a method makes no more than the least
 */
record Race(int threads, int leastPasses, double seconds) {
  private static final int MOST_PASSES = 9;

  /** Returns a measurement for each trial, in order. Those that gave up are not run again. */
  List<Measurement> run(List<Trial> trials, Workload workload) throws IOException {
    List<Runner> runners =
        trials.stream().map(t -> new Runner(t.method(), t.effort(), workload.requests())).toList();
    List<Runner> starters =
        IntStream.range(0, trials.size())
            .filter(i -> !trials.get(i).gaveUp())
            .mapToObj(runners::get)
            .toList();
    for (Runner runner : starters) {
      runner.warmUp(seconds / 5);
    }
    try (ExecutorService pool = Executors.newCachedThreadPool()) {
      var executor = new TaskExecutor(pool);
      for (int pass = 0; pass < MOST_PASSES; pass++) {
        for (Runner runner : starters) {
          if (pass < leastPasses || runner.cpuSeconds() < seconds * threads) {
            runner.pass(executor, threads);
          }
        }
      }
    }
    return IntStream.range(0, trials.size())
        .mapToObj(i -> measurement(trials.get(i), runners.get(i)))
        .toList();
  }

  private Measurement measurement(Trial trial, Runner runner) {
    return trial.gaveUp()
        ? new Measurement(trial, threads / trial.cpuSeconds(), Double.NaN, Double.NaN, false)
        : runner.measurement(trial);
  }
}
