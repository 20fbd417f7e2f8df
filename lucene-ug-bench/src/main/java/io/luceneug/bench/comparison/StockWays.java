package io.luceneug.bench.comparison;

import io.luceneug.bench.index.Index;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.ExactScan;
import io.luceneug.bench.method.IndexMethod;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.PostFilter;
import io.luceneug.bench.method.PreFilter;
import io.luceneug.bench.method.Rescored;
import io.luceneug.bench.workload.ExactAnswers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;

/**
 * Tunes the stock ways for one workload. Four ways on six indexes are too many to tune in full, so
 * each is first estimated on a sample of the requests, and only those that might win go on.
 */
public final class StockWays {
  /** The usual filter comes first. */
  private static final List<Function<IndexSearcher, IndexMethod>> WAYS =
      List.of(PreFilter::usual, PostFilter::new, ExactScan::new, PreFilter::acorn);

  /** An estimate within this factor of the best might win: samples err by about a quarter. */
  private static final double CLOSE = 1.5;

  private static final int MOST_FINALISTS = 5;

  private final Meter meter;
  private final double recall;
  private final ExactAnswers exact;
  private final ExactAnswers sample;

  /** The last trial of each way: those on floats in their order, and then the quantized ones. */
  private final List<Trial> trials = new ArrayList<>();

  private StockWays(Lab lab, ExactAnswers exact) {
    this.meter = lab.meter();
    this.recall = lab.protocol().recall();
    this.exact = exact;
    this.sample = Meter.sampleOf(exact);
  }

  /**
   * Returns a trial for each way on floats, beginning with the usual filter, and then for the
   * quantized ways that might win, or else for the nearest miss.
   */
  static List<Trial> tune(Lab lab, ExactAnswers exact, StockIndexes indexes) throws IOException {
    var ways = new StockWays(lab, exact);
    ways.estimateAll(indexes);
    return ways.refineBest();
  }

  private void estimateAll(StockIndexes indexes) throws IOException {
    for (var way : WAYS) {
      estimate(way.apply(indexes.floats().searcher()), 0);
    }
    for (Index index : indexes.quantized()) {
      for (int i = 0; i < WAYS.size(); i++) {
        var way =
            new Rescored(index.build().schema(), WAYS.get(i).apply(index.searcher()), Rescored.ALL);
        // The graph is the same, so codes need at least the effort that floats did.
        estimate(way, trials.get(i).effort());
      }
    }
  }

  private void estimate(Method way, int guess) throws IOException {
    trials.add(meter.estimate(way, sample, Meter.HOPELESS * fastest(trials), guess));
  }

  private List<Trial> refineBest() throws IOException {
    List<Trial> ranked =
        trials.stream()
            .sorted(
                Comparator.comparing((Trial trial) -> !trial.reaches(recall))
                    .thenComparingDouble(Trial::cpuSeconds))
            .toList();
    Map<Trial, Trial> refined = new LinkedHashMap<>();
    refined.put(trials.getFirst(), meter.refine(trials.getFirst(), exact, Trial.UNLIMITED));
    // The estimates of the ways that also reach the recall on all of the requests.
    List<Trial> finalists = new ArrayList<>();
    for (Trial estimate : ranked) {
      if (estimate.reaches(recall)
          && estimate.cpuSeconds() <= CLOSE * fastest(finalists)
          && finalists.size() < MOST_FINALISTS) {
        Trial trial = refined.get(estimate);
        if (trial == null) {
          trial =
              withLeastRescoring(
                  meter.refine(
                      estimate, exact, Meter.HOPELESS * fastest(List.copyOf(refined.values()))),
                  exact,
                  recall);
          refined.put(estimate, trial);
        }
        if (trial.reaches(recall)) {
          finalists.add(estimate);
        }
      }
    }
    List<Trial> quantized = ranked.stream().filter(t -> t.method() instanceof Rescored).toList();
    List<Trial> contenders = quantized.stream().filter(refined::containsKey).toList();
    return Stream.concat(
            trials.stream().limit(WAYS.size()),
            contenders.isEmpty() ? quantized.stream().limit(1) : contenders.stream())
        .map(estimate -> refined.getOrDefault(estimate, estimate.givenUp()))
        .toList();
  }

  /** Rescores as few as keep the recall: a wide beam finds more candidates than are worth it. */
  public static Trial withLeastRescoring(Trial tuned, ExactAnswers exact, double recall)
      throws IOException {
    if (tuned.reaches(recall)
        && tuned.method() instanceof Rescored way
        && !(way.way() instanceof ExactScan)) {
      int k = exact.workload().k();
      // Filtering afterwards leaves only the candidates that match.
      double candidates =
          tuned.effort() * (way.way() instanceof PostFilter ? exact.matchedShare() : 1);
      for (int depth = k + Math.ceilDiv(k, 2); depth * CLOSE < candidates; depth *= 2) {
        Trial trial = Trial.run(way.withDepth(depth), tuned.effort(), exact, Trial.UNLIMITED);
        if (trial.reaches(recall)) {
          return trial;
        }
      }
    }
    return tuned;
  }

  private double fastest(List<Trial> rivals) {
    return rivals.stream()
        .filter(trial -> trial.reaches(recall))
        .mapToDouble(Trial::cpuSeconds)
        .min()
        .orElse(Trial.UNLIMITED);
  }
}
