package io.luceneug.bench.measure;

import io.luceneug.bench.progress.CpuClock;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Times methods in turns by the thread's CPU time. They may be a hundred times as slow as each
 * other, and on a busy machine a clock would count its interruptions against the slow.
 */
public final class CpuRace {
  /** A pass this long is steady enough to be repeated only once. */
  private static final double LONG_SECONDS = 0.25;

  private CpuRace() {}

  /** Returns each trial's fastest pass over the requests, in order. Latencies are not measured. */
  public static List<Measurement> run(List<Trial> trials, Workload workload, int passes)
      throws IOException {

    var seconds = new double[trials.size()];
    Arrays.fill(seconds, Double.POSITIVE_INFINITY);
    for (int pass = 0; pass < passes; pass++) {
      for (int i = 0; i < seconds.length; i++) {
        Trial trial = trials.get(i);
        if (!trial.gaveUp() && (pass < 2 || seconds[i] < LONG_SECONDS)) {
          double start = CpuClock.seconds();
          for (Request request : workload.requests()) {
            trial.method().search(request, trial.effort(), null);
          }
          seconds[i] = Math.min(seconds[i], CpuClock.seconds() - start);
        }
      }
    }
    return IntStream.range(0, seconds.length)
        .mapToObj(
            i -> {
              double speed =
                  trials.get(i).gaveUp() ? Double.NaN : workload.requests().size() / seconds[i];
              return new Measurement(trials.get(i), speed, Double.NaN, Double.NaN, false);
            })
        .toList();
  }
}
