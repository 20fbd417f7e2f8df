package io.luceneug.bench.measure;

/**
 * The rules of a measurement.
 *
 * @param recall that every method must reach
 * @param queries in each workload
 * @param threads that search at once while timed
 * @param warmUpSeconds for each method before its first measurement; the time that a race may take
 *     follows it
 * @param curves whether to trace recall against speed too
 */
public record Protocol(
    int k, double recall, int queries, int threads, double warmUpSeconds, boolean curves) {
  /** The same rules at another recall, without curves. */
  public Protocol atRecall(double other) {
    return new Protocol(k, other, queries, threads, warmUpSeconds, false);
  }
}
