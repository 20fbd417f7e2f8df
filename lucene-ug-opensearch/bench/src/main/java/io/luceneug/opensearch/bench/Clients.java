package io.luceneug.opensearch.bench;

import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import io.luceneug.opensearch.bench.ClusterSearch.Hit;
import io.luceneug.opensearch.dev.Http;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Clients that each send a search as soon as their last one is answered, and check every answer.
 * They never retry, so each failure is counted.
 *
 * @param nodes gives the node for the next request
 */
record Clients(int count, ClusterSearch search, Supplier<Http> nodes) {

  /** A search, and the fewest hits that it may have. */
  record Question(Request request, int effort, int leastHits) {
    static List<Question> allOf(ExactAnswers exact, int effort) {
      List<Request> requests = exact.workload().requests();
      return IntStream.range(0, requests.size())
          .mapToObj(i -> new Question(requests.get(i), effort, exact.expectedHits(i)))
          .toList();
    }
  }

  /** What happens while the clients search. */
  interface Event {
    void happen() throws IOException, InterruptedException;

    static Event pause(Duration time) {
      return () -> Thread.sleep(time);
    }
  }

  /** Asks the questions in turn until the event is over, and returns the tally, added to. */
  Tally ask(List<Question> questions, Event event, Tally tally)
      throws IOException, InterruptedException {
    var next = new AtomicInteger();
    long start = System.nanoTime();
    try (var unused =
        new Repeater(
            count, () -> ask(questions.get(next.getAndIncrement() % questions.size()), tally))) {
      event.happen();
    }
    tally.ranFor(System.nanoTime() - start);
    return tally;
  }

  private void ask(Question question, Tally tally) {
    long start = System.nanoTime();
    try {
      List<Hit> hits = search.hits(nodes.get(), question.request(), question.effort());
      tally.answered(
          System.nanoTime() - start,
          search.index().documents().isRight(question.request(), hits, question.leastHits()));
    } catch (IOException e) {
      tally.failed();
    }
  }
}
