package io.luceneug.bench.workload;

import io.luceneug.bench.data.Corpus;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.hnsw.NeighborQueue;

/** A workload with its right answers, found by brute force and without any index. */
public record ExactAnswers(
    Corpus corpus, Workload workload, List<Answer> answers, Weigher weigher) {
  /** Scorers add in different orders, so scores this close, relatively, are a tie. */
  private static final float TIE = 1e-6f;

  /**
   * What a request should find.
   *
   * @param matches how many rows may be hits
   * @param leastScore of the k best, or of all the matches when there are fewer
   */
  public record Answer(int matches, float leastScore) {}

  /** Tells what a row's similarity is multiplied by. */
  @FunctionalInterface
  public interface Weigher {
    /** Returns NaN for a row that may not be a hit. */
    float weight(Request request, int row);
  }

  public ExactAnswers(Corpus corpus, Workload workload, List<Answer> answers) {
    this(corpus, workload, answers, unweighted(corpus));
  }

  /** Returns the weigher of requests that ask for no more than they say. */
  public static Weigher unweighted(Corpus corpus) {
    return (request, row) ->
        request.matches(row, corpus.intervals().start(row), corpus.intervals().end(row))
            ? 1
            : Float.NaN;
  }

  public static ExactAnswers scan(Corpus corpus, Workload workload) {
    return scan(corpus, workload, unweighted(corpus));
  }

  public static ExactAnswers scan(Corpus corpus, Workload workload, Weigher weigher) {
    Request[] requests = workload.requests().toArray(Request[]::new);
    var matches = new int[requests.length];
    var best = new NeighborQueue[requests.length];
    Arrays.setAll(best, i -> new NeighborQueue(requests[i].k(), false));
    // Rows outermost, so that each vector is fetched from memory once.
    for (int row = 0; row < corpus.size(); row++) {
      float[] vector = corpus.vectors().get(row);
      for (int i = 0; i < requests.length; i++) {
        float weight = weigher.weight(requests[i], row);
        if (!Float.isNaN(weight)) {
          matches[i]++;
          best[i].insertWithOverflow(
              row, weight * corpus.similarity().compare(requests[i].target(), vector));
        }
      }
    }
    return new ExactAnswers(
        corpus,
        workload,
        IntStream.range(0, requests.length)
            .mapToObj(i -> new Answer(matches[i], matches[i] == 0 ? 0 : best[i].topScore()))
            .toList(),
        weigher);
  }

  /** At most the first {@code count} requests, with their answers. */
  public ExactAnswers first(int count) {
    int size = Math.min(count, answers.size());
    return new ExactAnswers(
        corpus,
        new Workload(workload.name(), workload.requests().subList(0, size)),
        answers.subList(0, size),
        weigher);
  }

  /** How many hits a perfect search gives for a request. */
  public int expectedHits(int request) {
    return Math.min(workload.k(), answers.get(request).matches());
  }

  /**
   * Counts the hits that are among the best, or tie with one that is.
   *
   * @throws IllegalStateException if a hit does not match, since no recall excuses that
   */
  public int rightHits(int request, int[] rows) {
    Request asked = workload.requests().get(request);
    float least = answers.get(request).leastScore() * (1 - TIE);
    int right = 0;
    for (int row : IntStream.of(rows).limit(asked.k()).distinct().toArray()) {
      float weight = weigher.weight(asked, row);
      if (Float.isNaN(weight)) {
        throw new IllegalStateException(
            "row " + row + " is a hit, but not " + asked.relation() + " " + asked.window());
      }
      if (weight * corpus.similarity().compare(asked.target(), corpus.vectors().get(row))
          >= least) {
        right++;
      }
    }
    return right;
  }

  /** The share of the documents that a request matches, on average. */
  public double matchedShare() {
    return answers.stream().mapToInt(Answer::matches).average().orElse(0) / corpus.size();
  }
}
