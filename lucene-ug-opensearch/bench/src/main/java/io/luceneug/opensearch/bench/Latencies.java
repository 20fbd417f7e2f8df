package io.luceneug.opensearch.bench;

import io.luceneug.bench.index.Index;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import me.tongfei.progressbar.ProgressBar;

/** One corpus indexed three ways, and what one client waits for each, at default settings. */
record Latencies(Plan plan, ClusterIndex graph, ClusterIndex flat, Index embedded) {

  private record Entry(Workload workload, List<Trial> trials, Map<String, Integer> plans) {}

  void print() throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (ExactAnswers exact : plan.workloads()) {
      entries.add(
          new Entry(
              exact.workload(), trials(exact), ClusterSearch.knn(graph).plans(exact.workload())));
    }
    warmUp();
    Report.table(
        "One client: milliseconds, p50 / p99",
        "Windows | `interval_knn` | Exact scan | `match_all` | `match_all`, every shard | Embedded"
            + " | Overhead | Beyond `match_all` | Recall@10 | Plans");
    Meter meter = plan.meter();
    for (Entry entry : entries) {
      List<Measurement> times = meter.race(entry.trials(), entry.workload());
      Measurement inCluster = times.get(0);
      Measurement inProcess = times.get(2);
      Measurement matchAll = times.get(3);
      Report.line(
          "| %s | %s | %s | %s | %s | %s | %.2f | %.2f | %.3f | %s |",
          entry.workload().name(),
          latency(inCluster),
          latency(times.get(1)),
          latency(matchAll),
          latency(times.get(4)),
          latency(inProcess),
          inCluster.p50Millis() - inProcess.p50Millis(),
          inCluster.p50Millis() - matchAll.p50Millis(),
          inCluster.trial().recall(),
          entry.plans());
    }
  }

  private List<Trial> trials(ExactAnswers exact) throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (Method method : List.of(ClusterSearch.knn(graph), ClusterSearch.knn(flat), library())) {
      trials.add(Trial.run(method, Method.NO_EFFORT, exact, Trial.UNLIMITED));
    }
    if (trials.get(1).recall() < 1) {
      throw new IOException("the exact scan missed hits on " + exact.workload().name());
    }
    // Their hits are arbitrary, so they are timed but have no recall.
    for (Method method :
        List.of(ClusterSearch.matchAll(graph), ClusterSearch.matchAllOfEveryShard(graph))) {
      trials.add(new Trial(method, Method.NO_EFFORT, 0, 0, 0, false));
    }
    return trials;
  }

  private Method library() {
    return UnifiedGraph.of("embedded", embedded.searcher()).withDefaultBeam();
  }

  /** Counted, not timed: the compiler optimizes a request's path after thousands of calls. */
  private void warmUp() throws IOException {
    try (ProgressBar bar = Progress.start("Warming up", plan.warmUp())) {
      for (int i = 0; i < plan.warmUp(); i++) {
        Method method =
            switch (i % 11) {
              case 0 -> ClusterSearch.knn(flat);
              case 1 -> ClusterSearch.matchAll(graph);
              case 2 -> ClusterSearch.matchAllOfEveryShard(graph);
              default -> ClusterSearch.knn(graph);
            };
        method.search(plan.request(i), Method.NO_EFFORT, null);
        library().search(plan.request(i), Method.NO_EFFORT, null);
        bar.step();
      }
    }
  }

  private static String latency(Measurement measurement) {
    return String.format(
        Locale.ROOT, "%.2f / %.1f", measurement.p50Millis(), measurement.p99Millis());
  }
}
