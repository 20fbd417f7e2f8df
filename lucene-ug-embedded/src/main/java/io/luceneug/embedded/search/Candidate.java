package io.luceneug.embedded.search;

import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.match.DecayedScore;
import java.util.Comparator;

/**
 * An entry in a ranking.
 *
 * @param group equal for entries of which only the best may be a hit
 */
record Candidate(Entry entry, Address address, Object group, DecayedScore score) {
  static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::merit).reversed().thenComparing(Candidate::address);

  double merit() {
    return score.merit();
  }

  Hit toHit() {
    return new Hit(entry, score.value());
  }
}
