package io.luceneug.bench.measure;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.progress.CpuClock;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/**
 * What a method found at one effort.
 *
 * @param vectorsScored for a query, on average
 * @param cpuSeconds for a query, on average. Only a guide to tuning: a {@link Race} does the timing
 * @param gaveUp whether it ran out of time, so that the figures are of the first requests only
 */
public record Trial(
    Method method,
    int effort,
    double recall,
    double vectorsScored,
    double cpuSeconds,
    boolean gaveUp) {

  /** As a time limit: none. */
  public static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** Requests' worth of time in hand at the start, so that a few slow ones do not end a trial. */
  private static final int GRACE = 16;

  /**
   * Runs every request once.
   *
   * @param limit in CPU seconds a query. It gives up once the whole workload's allowance is spent,
   *     or sooner if it runs at under half the pace
   */
  public static Trial run(Method method, int effort, ExactAnswers exact, double limit)
      throws IOException {
    List<Request> requests = exact.workload().requests();
    var scored = new LongAdder();
    long right = 0;
    long expected = 0;
    double seconds = 0;
    int done = 0;
    do {
      double start = CpuClock.seconds();
      int[] hits = method.search(requests.get(done), effort, scored::add);
      seconds += CpuClock.seconds() - start;
      right += exact.rightHits(done, method.rows(hits));
      expected += exact.expectedHits(done);
    } while (++done < requests.size()
        && seconds <= limit * Math.min(requests.size(), 2 * done + GRACE));
    double recall = expected == 0 ? 1 : (double) right / expected;
    return new Trial(
        method,
        effort,
        recall,
        scored.doubleValue() / done,
        seconds / done,
        done < requests.size());
  }

  /** The same figures, of a method that is not worth timing. */
  public Trial givenUp() {
    return new Trial(method, effort, recall, vectorsScored, cpuSeconds, true);
  }

  public boolean reaches(double wantedRecall) {
    return !gaveUp && recall >= wantedRecall;
  }
}
