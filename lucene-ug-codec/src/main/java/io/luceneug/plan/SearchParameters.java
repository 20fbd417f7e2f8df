package io.luceneug.plan;

/**
 * All that sets how far a search goes. They lie on one curve, on which none falls as the beam
 * widens, and a default is only a point on it.
 *
 * <p>A <em>confidence</em> is the number of standard errors by which an estimate may be too low
 * before a hit is lost. A <em>probe</em> is a visit to a cluster, and they are numbered from 1.
 *
 * @param beamWidth how many of the best nodes the search keeps in view
 * @param oneBitConfidence that of a 1-bit code
 * @param fineConfidence that of a fine code
 * @param clusterConfidence that of a cluster's typical member, as an estimate of its best
 * @param probeMultiplier clusters are probed until this multiple of the mean probe at which the
 *     beam's nodes were found. Hard data finds them late, and so searches longer by itself
 */
public record SearchParameters(
    int beamWidth,
    float oneBitConfidence,
    float fineConfidence,
    float clusterConfidence,
    float probeMultiplier) {
  /** Fewer nodes than this say too little about where the hits lie. */
  private static final int LEAST_WIDTH = 10;

  /** Each step along the curve adds so many runners-up to the beam, and this share of the hits. */
  private static final double RUNNERS_UP_PER_STEP = 8.75;

  private static final double SHARE_PER_STEP = 0.15625;

  /** At the lowest effort, this margin loses about 4% of the true hits on the sweep's data. */
  private static final Line ONE_BIT = new Line(0.4f, 1.6f);

  /** A fine code's errors are so small that allowing for more of them costs little. */
  private static final Line FINE = new Line(0.9f, 1.6f);

  /** The best of a cluster's hundreds lies about this far out by chance alone. */
  private static final Line CLUSTER = new Line(2.6f, 0.8f);

  /** The misses of a search lie mostly in clusters that it never probed. */
  private static final Line PROBES = new Line(5, 3);

  /**
   * A parameter's value at the lowest effort, and what it gains as the steps grow by a factor e.
   */
  private record Line(float least, float slope) {
    float at(double steps) {
      return least + slope * (float) Math.log1p(steps);
    }
  }

  /** Returns those of a beam, in a search for so many hits. */
  public static SearchParameters of(int hits, long beamWidth) {
    int least = Math.max(LEAST_WIDTH, hits);
    int width = Math.clamp(beamWidth, least, Integer.MAX_VALUE);
    double steps = (width - least) / step(least);

    return new SearchParameters(
        width, ONE_BIT.at(steps), FINE.at(steps), CLUSTER.at(steps), PROBES.at(steps));
  }

  /** Returns the beam width that lies so many steps along the curve. */
  static long widthAt(int hits, double steps) {
    int least = Math.max(LEAST_WIDTH, hits);
    return least + (long) (steps * step(least));
  }

  private static double step(int hits) {
    return RUNNERS_UP_PER_STEP + SHARE_PER_STEP * hits;
  }
}
