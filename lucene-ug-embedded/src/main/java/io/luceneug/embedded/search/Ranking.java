package io.luceneug.embedded.search;

import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.group.Groups;
import io.luceneug.embedded.match.AgeDecay;
import io.luceneug.embedded.match.DecayedScore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Keeps the best entry of each of the best {@code k} groups. An entry may be offered again. */
final class Ranking {
  private final int k;
  private final double minScore;
  private final Scoring scoring;
  private final MetadataKeys keys;
  private final NavigableSet<Candidate> best = new TreeSet<>(Candidate.BEST_FIRST);
  private final Map<Object, Candidate> byGroup = new HashMap<>();

  Ranking(int k, double minScore, Scoring scoring, MetadataKeys keys) {
    this.k = k;
    this.minScore = minScore;
    this.scoring = scoring;
    this.keys = keys;
  }

  /** Ranks an entry by a score and the decay. */
  void offer(Entry entry, double undecayed) {
    AgeDecay decay = scoring.decay();
    Groups groups = scoring.groups();
    Object group = groups == null ? null : groups.of(entry);
    IntervalKeys interval = keys.interval();
    double halvings =
        decay == null || interval == null ? 0 : decay.halvings(interval.intervalOf(entry));
    var score = new DecayedScore(undecayed, halvings);
    if (score.reaches(minScore)) {
      Address address = keys.addressOf(entry);
      keep(new Candidate(entry, address, group == null ? address : group, score));
    }
  }

  private void keep(Candidate candidate) {
    Candidate rival = byGroup.getOrDefault(candidate.group(), last());
    if (rival != null) {
      if (Candidate.BEST_FIRST.compare(rival, candidate) <= 0) {
        return;
      }
      best.remove(rival);
      byGroup.remove(rival.group());
    }
    best.add(candidate);
    byGroup.put(candidate.group(), candidate);
  }

  /** Returns the candidate that another must beat, or null while there is room. */
  private @Nullable Candidate last() {
    return best.size() < k ? null : best.last();
  }

  List<Candidate> bestFirst() {
    return List.copyOf(best);
  }
}
