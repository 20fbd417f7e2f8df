package io.luceneug.opensearch.bench;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Shape;
import java.time.Duration;
import java.util.List;

/**
 * What a run asks, and how hard.
 *
 * @param workloads each with its right answers
 * @param warmUp searches before any is timed
 * @param phase how long the clients search under each condition
 */
record Plan(
    Documents documents, List<ExactAnswers> workloads, int warmUp, int clients, Duration phase) {
  static final double RECALL = 0.95;

  private static final int K = 10;

  /** Of the client's own CPU time, which is a small part of a request's. */
  private static final double RACE_WARM_UP_SECONDS = 1;

  static Plan of(Corpus corpus, int queries, int warmUp, int clients, Duration phase) {
    List<ExactAnswers> workloads =
        Shape.STANDARD.stream()
            .map(shape -> ExactAnswers.scan(corpus, shape.draw(corpus, K, queries)))
            .toList();
    return new Plan(new Documents(corpus), workloads, warmUp, clients, phase);
  }

  Meter meter() {
    int queries = workloads.getFirst().answers().size();
    return new Meter(new Protocol(K, RECALL, queries, 1, RACE_WARM_UP_SECONDS, false));
  }

  /** Returns the nth of an endless series that takes the workloads in turn. */
  Request request(int n) {
    List<Request> requests = workloads.get(n % workloads.size()).workload().requests();
    return requests.get(n / workloads.size() % requests.size());
  }
}
