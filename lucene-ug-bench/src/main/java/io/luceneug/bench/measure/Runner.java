package io.luceneug.bench.measure;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.progress.CpuClock;
import io.luceneug.bench.workload.Request;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import org.apache.lucene.search.TaskExecutor;

/** One method at one effort in a race, and the times of its passes over the requests. */
final class Runner {
  /** With less of a processor than this, even medians may be off. */
  private static final double UNDISTURBED_CPU_SHARE = 0.7;

  private final Method method;
  private final int effort;
  private final List<Request> requests;
  private final LongArrayList passNanos = new LongArrayList();
  private final LongArrayList queryNanos = new LongArrayList();
  private final DoubleAdder cpuSeconds = new DoubleAdder();

  Runner(Method method, int effort, List<Request> requests) {
    this.method = method;
    this.effort = effort;
    this.requests = requests;
  }

  void warmUp(double seconds) throws IOException {
    double start = CpuClock.seconds();
    for (int i = 0; CpuClock.seconds() - start < seconds; i = (i + 1) % requests.size()) {
      method.search(requests.get(i), effort, null);
    }
  }

  /** Each thread makes every request, from a different first one. */
  void pass(TaskExecutor executor, int threads) throws IOException {
    var started = new AtomicInteger();
    Callable<long[]> client =
        () -> {
          int first = started.getAndIncrement() * (requests.size() / threads);
          var nanos = new long[requests.size()];
          double cpuStart = CpuClock.seconds();
          for (int i = 0; i < nanos.length; i++) {
            long start = System.nanoTime();
            method.search(requests.get((first + i) % nanos.length), effort, null);
            nanos[i] = System.nanoTime() - start;
          }
          cpuSeconds.add(CpuClock.seconds() - cpuStart);
          return nanos;
        };
    long start = System.nanoTime();
    List<long[]> latencies = executor.invokeAll(Collections.nCopies(threads, client));
    passNanos.add((System.nanoTime() - start) / threads);
    latencies.forEach(nanos -> queryNanos.addElements(queryNanos.size(), nanos));
  }

  double cpuSeconds() {
    return cpuSeconds.sum();
  }

  Measurement measurement(Trial trial) {
    return new Measurement(
        trial,
        requests.size() * 1e9 / typicalPassNanos(),
        percentile(queryNanos, 0.5) / 1e6,
        percentile(queryNanos, 0.99) / 1e6,
        cpuSeconds() < UNDISTURBED_CPU_SHARE * queryNanos.longStream().sum() / 1e9);
  }

  /**
   * On one thread, the sum of each request's median: a long pass is more likely than a short one to
   * lose the processor, which would count against slow methods. Threads that wait for each other
   * are part of what is measured, so there it is the median pass.
   */
  private long typicalPassNanos() {
    if (queryNanos.size() > passNanos.size() * requests.size()) {
      return percentile(passNanos, 0.5);
    }
    long sum = 0;
    for (int request = 0; request < requests.size(); request++) {
      var times = new LongArrayList();
      for (int i = request; i < queryNanos.size(); i += requests.size()) {
        times.add(queryNanos.getLong(i));
      }
      sum += percentile(times, 0.5);
    }
    return sum;
  }

  private static long percentile(LongArrayList values, double share) {
    long[] sorted = values.toLongArray();
    Arrays.sort(sorted);
    return sorted[(int) Math.ceil(share * sorted.length) - 1];
  }
}
