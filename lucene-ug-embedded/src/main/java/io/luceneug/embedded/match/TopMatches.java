package io.luceneug.embedded.match;

import static java.util.Objects.requireNonNull;

import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.schema.EntryReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Picks the matches that are the best of the best {@code k} groups, so that only their entries are
 * decoded. Ids break ties, so it holds on to tied matches until the end. A match may be offered
 * again.
 */
public final class TopMatches {
  private static final Comparator<Match> BEST_FIRST =
      Comparator.comparingDouble(Match::merit).reversed();

  private record Named(Match match, String id) {
    static final Comparator<Named> BEST_FIRST =
        Comparator.comparing(Named::match, TopMatches.BEST_FIRST).thenComparing(Named::id);
  }

  private final int k;
  private final double minScore;
  private final List<Match> kept = new ArrayList<>();
  private long sizeToPruneAt;

  // Both are as of the last pruning.
  private final Map<Long, Match> bestOfGroup = new HashMap<>();
  private @Nullable DecayedScore last;

  public TopMatches(int k, double minScore) {
    this.k = k;
    this.minScore = minScore;
    sizeToPruneAt = k;
  }

  public void offer(Match match) {
    if (!match.score().reaches(minScore) || (last != null && match.merit() < last.merit())) {
      return;
    }
    Match rival = bestOfGroup.get(match.group());
    if (rival == null || match.merit() >= rival.merit()) {
      kept.add(match);
      if (kept.size() >= sizeToPruneAt) {
        prune();
      }
    }
  }

  /**
   * Drops each match that is worse than the best of its group, or than that of the {@code k}th
   * group. Returns the rest, best first.
   */
  public List<Match> prune() {
    kept.sort(BEST_FIRST);
    bestOfGroup.clear();
    int size = 0;
    for (Match match : kept) {
      if (last != null && match.merit() < last.merit()) {
        break;
      }
      Match best = bestOfGroup.putIfAbsent(match.group(), match);
      if (best == null && bestOfGroup.size() == k) {
        last = match.score();
      }
      if (best == null || match.merit() == best.merit()) {
        kept.set(size++, match);
      }
    }
    kept.subList(size, kept.size()).clear();
    sizeToPruneAt = 2L * Math.max(size, k);
    return kept;
  }

  /** Returns the {@code k}th group's score at the last pruning, or null if there were fewer. */
  public @Nullable DecayedScore last() {
    return last;
  }

  /** Decodes the best entry of each of the best {@code k} groups, in no order. */
  public void decode(Snapshot snapshot, BiConsumer<Entry, Match> action) throws IOException {
    Set<Long> groups = new HashSet<>();
    Map<Integer, Match> hits = new HashMap<>();
    Queue<Named> named = new PriorityQueue<>(Named.BEST_FIRST);
    named.addAll(withIds(snapshot));
    while (groups.size() < k && !named.isEmpty()) {
      Match match = named.remove().match();
      if (groups.add(match.group())) {
        hits.put(match.doc(), match);
      }
    }
    snapshot.forEachDocument(
        hits.keySet().stream().mapToInt(doc -> doc).toArray(),
        leaf -> {
          var entries = new EntryReader(leaf.reader());
          return doc ->
              action.accept(entries.read(doc), requireNonNull(hits.get(leaf.docBase + doc)));
        });
  }

  private List<Named> withIds(Snapshot snapshot) throws IOException {
    prune().sort(Comparator.comparingInt(Match::doc));
    List<Named> named = new ArrayList<>(kept.size());
    snapshot.forEachDocument(
        kept.stream().mapToInt(Match::doc).toArray(),
        leaf -> {
          var entries = new EntryReader(leaf.reader());
          return doc -> named.add(new Named(kept.get(named.size()), entries.readId(doc)));
        });
    return named;
  }
}
