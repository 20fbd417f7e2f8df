package io.luceneug.langchain4j.search;

import io.luceneug.interval.Interval;
import org.apache.lucene.util.NumericUtils;

/** Halves a score for each half-life between an entry's interval and the present. */
public record AgeDecay(double now, double halfLife) {
  public AgeDecay {
    if (!Double.isFinite(now)) {
      throw new IllegalArgumentException("the decay's present must be finite, got " + now);
    }
  }

  double weight(Interval interval) {
    double gap =
        Math.max(decode(interval.encodedStart()) - now, now - decode(interval.encodedEnd()));
    return gap <= 0 ? 1 : Math.pow(0.5, gap / halfLife);
  }

  private static double decode(long endpoint) {
    if (endpoint == Long.MIN_VALUE || endpoint == Long.MAX_VALUE) {
      return endpoint * Double.POSITIVE_INFINITY;
    }
    return NumericUtils.sortableLongToDouble(endpoint);
  }
}
