package io.luceneug.bench.paper;

import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Times methods in turns by the thread's CPU time. The baselines here are up to a hundred times as
 * slow as each other, and on a busy machine a clock would count its interruptions against the slow.
 */
final class CpuRace {
  private CpuRace() {}

  /** Returns each trial's fastest pass over the requests, in order. Latencies are not measured. */
  static List<Measurement> run(List<Trial> trials, Workload workload, int passes)
      throws IOException {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    var nanos = new double[trials.size()];
    Arrays.fill(nanos, Double.POSITIVE_INFINITY);
    for (int pass = 0; pass < passes; pass++) {
      for (int i = 0; i < nanos.length; i++) {
        Trial trial = trials.get(i);
        if (!trial.gaveUp()) {
          long start = clock.getCurrentThreadCpuTime();
          for (Request request : workload.requests()) {
            trial.method().search(request, trial.effort(), null);
          }
          nanos[i] = Math.min(nanos[i], (double) (clock.getCurrentThreadCpuTime() - start));
        }
      }
    }
    return IntStream.range(0, nanos.length)
        .mapToObj(
            i -> {
              double speed =
                  trials.get(i).gaveUp() ? Double.NaN : 1e9 * workload.requests().size() / nanos[i];
              return new Measurement(trials.get(i), speed, Double.NaN, Double.NaN, false);
            })
        .toList();
  }
}
