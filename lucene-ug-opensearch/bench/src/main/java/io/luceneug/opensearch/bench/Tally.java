package io.luceneug.opensearch.bench;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Locale;

/** What clients saw, over one or more spells of searching. Thread-safe. */
final class Tally {
  static final String COLUMNS = "Searches a second | p50 ms | p99 ms | Errors | Wrong answers";

  private final LongArrayList latencies = new LongArrayList();
  private long elapsedNanos;
  private int errors;
  private int wrong;

  synchronized void answered(long nanos, boolean isRight) {
    latencies.add(nanos);
    wrong += isRight ? 0 : 1;
  }

  synchronized void failed() {
    errors++;
  }

  synchronized void ranFor(long nanos) {
    elapsedNanos += nanos;
  }

  synchronized int wrong() {
    return wrong;
  }

  /** Counts only the searches that were answered. */
  synchronized double perSecond() {
    return latencies.size() / (elapsedNanos / 1e9);
  }

  /** The cells under {@link #COLUMNS}. */
  synchronized String cells() {
    latencies.sort(null);
    return String.format(
        Locale.ROOT,
        "%,.0f | %.1f | %.1f | %,d of %,d | %,d",
        perSecond(),
        millisAt(0.5),
        millisAt(0.99),
        errors,
        errors + latencies.size(),
        wrong);
  }

  private double millisAt(double share) {
    return latencies.isEmpty()
        ? Double.NaN
        : latencies.getLong((int) Math.ceil(share * latencies.size()) - 1) / 1e6;
  }
}
