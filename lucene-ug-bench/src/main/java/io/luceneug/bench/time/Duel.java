package io.luceneug.bench.time;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.workload.ExactAnswers;
import java.io.IOException;
import java.util.List;

/**
 * One of our ways beside another, each at the least beam that reaches the recall of its own
 * answers.
 *
 * @param ratio our speed over the other's
 * @param defaultRecall ours with the default beam
 */
public record Duel(double ratio, double defaultRecall) {
  /** Races the two, and adds them to a table. */
  static Duel of(
      Lab lab,
      Table table,
      UnifiedGraph ours,
      ExactAnswers oursExact,
      Method other,
      ExactAnswers otherExact)
      throws IOException {
    Meter meter = lab.meter();
    List<Measurement> timed =
        meter.race(
            List.of(
                meter.leastEffort(ours, oursExact, Trial.UNLIMITED),
                meter.leastEffort(ours.withDefaultBeam(), oursExact, Trial.UNLIMITED),
                meter.leastEffort(other, otherExact, Trial.UNLIMITED)),
            oursExact.workload());
    double recall = lab.protocol().recall();
    Tables.addSearch(table, oursExact.workload().name(), recall, timed);
    return new Duel(
        timed.getFirst().speedOver(timed.getLast(), recall), timed.get(1).trial().recall());
  }
}
