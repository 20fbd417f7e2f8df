package io.luceneug.bench.measure;

/**
 * A trial with its timing.
 *
 * @param queriesPerSecond from medians; for a trial that gave up, a rough upper bound
 * @param p50Millis NaN if the trial gave up, as is {@code p99Millis}
 * @param disturbed whether much of the time went on waiting, for a processor or a disk
 */
public record Measurement(
    Trial trial, double queriesPerSecond, double p50Millis, double p99Millis, boolean disturbed) {

  /** How many times as fast as another, or NaN unless both reach the recall. */
  public double speedOver(Measurement other, double recall) {
    return trial.reaches(recall) && other.trial.reaches(recall)
        ? queriesPerSecond / other.queriesPerSecond
        : Double.NaN;
  }
}
