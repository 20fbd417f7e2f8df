package io.luceneug.opensearch.bench;

import com.google.errorprone.annotations.FormatMethod;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import me.tongfei.progressbar.ProgressBar;

/** One corpus indexed three ways, and Markdown tables of what each costs, at default settings. */
record Comparison(Corpus corpus, ClusterIndex graph, ClusterIndex flat, Index embedded) {
  private static final int K = 10;
  private static final double RECALL = 0.95;
  private static final double RACE_WARM_UP_SECONDS = 8;

  void printCosts() {
    print(
        "%n%s%n%n| Index | Bytes a document | CPU ms a document |%n|---|--:|--:|%n", corpus.name());
    printCost("Cluster", graph.bytes(), graph.cpuSeconds());
    printCost("Cluster, `flat`", flat.bytes(), flat.cpuSeconds());
    printCost("Embedded", embedded.build().bytes(), embedded.build().cpuSeconds());
  }

  private void printCost(String index, long bytes, double cpuSeconds) {
    print("| %s | %,d | %.2f |%n", index, bytes / corpus.size(), cpuSeconds * 1000 / corpus.size());
  }

  void printSearches(int queries, int warmUpSearches) throws IOException {
    List<Workload> workloads =
        Shape.STANDARD.stream().map(shape -> shape.draw(corpus, K, queries)).toList();
    warmUp(workloads.stream().flatMap(w -> w.requests().stream()).toList(), warmUpSearches);
    print(
        "%nMilliseconds, p50 / p99%n%n| Windows | `interval_knn` | Exact scan | `match_all` |"
            + " Embedded | Overhead | Recall@10 | Plans |%n"
            + "|---|--:|--:|--:|--:|--:|--:|---|%n");
    var meter = new Meter(new Protocol(K, RECALL, queries, 1, RACE_WARM_UP_SECONDS, false));
    for (Workload workload : workloads) {
      ExactAnswers exact = ExactAnswers.scan(corpus, workload);
      List<Trial> trials = new ArrayList<>();
      for (Method method : List.of(ClusterSearch.knn(graph), ClusterSearch.knn(flat), library())) {
        trials.add(Trial.run(method, Method.NO_EFFORT, exact, Trial.UNLIMITED));
      }
      if (trials.get(1).recall() < 1) {
        throw new IOException("the exact scan missed hits on " + workload.name());
      }
      // Its hits are arbitrary, so it is timed but has no recall.
      trials.add(new Trial(ClusterSearch.matchAll(graph), Method.NO_EFFORT, 0, 0, 0, false));
      List<Measurement> times = meter.race(trials, workload);
      Measurement inCluster = times.get(0);
      Measurement inProcess = times.get(2);
      print(
          "| %s | %s | %s | %s | %s | %.2f | %.3f | %s |%n",
          workload.name(),
          latency(inCluster),
          latency(times.get(1)),
          latency(times.get(3)),
          latency(inProcess),
          inCluster.p50Millis() - inProcess.p50Millis(),
          inCluster.trial().recall(),
          ClusterSearch.knn(graph).plans(workload));
    }
  }

  private Method library() {
    return UnifiedGraph.of("embedded", embedded.searcher()).withDefaultBeam();
  }

  /** Counted, not timed: the compiler optimizes a request's path after thousands of calls. */
  private void warmUp(List<Request> requests, int searches) throws IOException {
    try (ProgressBar bar = Progress.start("Warming up", searches)) {
      for (int i = 0; i < searches; i++) {
        Request request = requests.get(i % requests.size());
        ClusterSearch.knn(i % 10 == 0 ? flat : graph).search(request, Method.NO_EFFORT, null);
        library().search(request, Method.NO_EFFORT, null);
        bar.step();
      }
    }
  }

  private static String latency(Measurement measurement) {
    return String.format(
        Locale.ROOT, "%.2f / %.1f", measurement.p50Millis(), measurement.p99Millis());
  }

  @FormatMethod
  private static void print(String format, Object... values) {
    System.out.printf(Locale.ROOT, format, values);
  }
}
