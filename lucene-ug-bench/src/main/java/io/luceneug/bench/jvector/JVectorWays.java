package io.luceneug.bench.jvector;

import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.ExactScan;
import io.luceneug.bench.workload.ExactAnswers;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/**
 * Tunes JVector for one workload: on floats or on codes, and with three points at which it turns to
 * a scan.
 */
public record JVectorWays(JVectorIndex index, ExactScan scan) {
  private static final List<Integer> SLOT_COSTS = List.of(64, 16, 4);

  /**
   * Returns the fastest way at its least effort. As for stock Lucene, a sample of the requests
   * chooses it.
   */
  public Trial tune(Meter meter, double recall, ExactAnswers exact) throws IOException {
    ExactAnswers sample = Meter.sampleOf(exact);
    Trial best = null;
    for (int slotCost : SLOT_COSTS) {
      for (boolean onCodes : new boolean[] {false, true}) {
        var way = new JVectorSearch(index, exact.corpus().intervals(), scan, onCodes, slotCost);
        Trial trial =
            best == null
                ? meter.estimate(way, sample, Trial.UNLIMITED, 0)
                : meter.estimate(way, sample, Meter.HOPELESS * best.cpuSeconds(), best.effort());
        if (best == null || (trial.reaches(recall) && trial.cpuSeconds() < best.cpuSeconds())) {
          best = trial;
        }
      }
    }
    return meter.refine(Objects.requireNonNull(best), exact, Trial.UNLIMITED);
  }
}
