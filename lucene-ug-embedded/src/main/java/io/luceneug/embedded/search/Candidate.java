package io.luceneug.embedded.search;

import io.luceneug.embedded.entry.Entry;
import java.util.Comparator;

/**
 * An entry in a ranking.
 *
 * @param group equal for entries of which only the best may be a hit
 * @param undecayed its score before the decay
 * @param halvings of that score by the decay
 * @param score after the decay
 */
record Candidate(Entry entry, Object group, double undecayed, double halvings, double score) {
  static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::merit)
          .reversed()
          .thenComparing(candidate -> candidate.entry().id());

  Candidate(Entry entry, Object group, double undecayed, double halvings) {
    this(entry, group, undecayed, halvings, undecayed * Math.pow(0.5, halvings));
  }

  /** Orders as the true score does. One too small for a double gives way to its logarithm. */
  double merit() {
    return score >= Double.MIN_NORMAL ? score : logScore();
  }

  double logScore() {
    return log2(undecayed) - halvings;
  }

  Hit toHit() {
    return new Hit(entry, score);
  }

  static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
