package io.luceneug.embedded.match;

/**
 * A score, and what a decay makes of it.
 *
 * @param undecayed the score before the decay
 * @param halvings of that score by the decay
 * @param value the score after the decay
 */
public record DecayedScore(double undecayed, double halvings, double value) {
  public DecayedScore(double undecayed, double halvings) {
    this(undecayed, halvings, undecayed * Math.pow(0.5, halvings));
  }

  /** Whether it may be a hit's. A negative one may not, even if the decay rounds it to 0. */
  public boolean reaches(double minScore) {
    return undecayed >= 0 && value >= minScore;
  }

  /** Orders as the true score does. One too small for a double gives way to its logarithm. */
  public double merit() {
    return value >= Double.MIN_NORMAL ? value : log();
  }

  public double log() {
    return log2(undecayed) - halvings;
  }

  public static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
