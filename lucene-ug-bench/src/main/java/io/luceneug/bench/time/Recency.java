package io.luceneug.bench.time;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import io.luceneug.interval.Interval;
import io.luceneug.search.Decay;
import io.luceneug.search.IntervalKnnQuery;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;

/** An exponential decay from a window's end, or from the corpus's last start if that is earlier. */
public record Recency(Corpus corpus, long lastStart, double halfLife) {
  /** Takes the half-life as one of so many parts of the span of the starts. */
  public static Recency of(Corpus corpus, int parts) {
    LongSummaryStatistics starts =
        IntStream.range(0, corpus.size()).mapToLong(corpus.intervals()::start).summaryStatistics();
    return new Recency(
        corpus, starts.getMax(), (starts.getMax() - (double) starts.getMin()) / parts);
  }

  public IntervalKnnQuery query(Request request) {
    return UnifiedGraph.query(request, null)
        .withDecay(Decay.exponential(Interval.at(origin(request)), halfLife));
  }

  /**
   * Returns the weights, which are written apart from the library's so that each checks the other.
   */
  public ExactAnswers.Weigher weigher() {
    ExactAnswers.Weigher plain = ExactAnswers.unweighted(corpus);
    return (request, row) -> {
      double now = (double) origin(request);
      double gap =
          Math.max(
              0, Math.max(corpus.intervals().start(row) - now, now - corpus.intervals().end(row)));
      return plain.weight(request, row) * (float) Math.exp(-Math.log(2) * gap / halfLife);
    };
  }

  private long origin(Request request) {
    return Math.min(lastStart, request.window().end());
  }
}
