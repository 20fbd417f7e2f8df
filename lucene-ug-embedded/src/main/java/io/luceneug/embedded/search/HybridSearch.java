package io.luceneug.embedded.search;

import io.luceneug.embedded.filter.Scan;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Fuses the ranking by vectors with the one by words, by reciprocal rank (Cormack, Clarke and
 * Büttcher, SIGIR 2009). A first place in one is worth 0.5, so scores are at most 1.
 */
public final class HybridSearch {
  /** The usual constant. A greater one favours hits of both rankings over the first of one. */
  private static final double DAMPING = 60;

  /** A deeper ranking costs more to find, and its last places add less. */
  private static final int LEAST_DEPTH = 50;

  private static final Comparator<Hit> BEST_FIRST =
      Comparator.comparingDouble(Hit::score).reversed().thenComparing(hit -> hit.entry().id());

  private HybridSearch() {}

  /** Returns the hits, best first, from a snapshot that has no recent entries. */
  public static List<Hit> run(Request request, String text, Scoring scoring, Scan scan)
      throws IOException {
    int depth = Math.max(request.k(), LEAST_DEPTH);
    var each = new Request(request.target(), text, depth, 0, request.condition());
    Map<Object, Hit> fused = new HashMap<>();
    add(new VectorSearch(each, scoring, scan).rank(), fused);
    add(new WordSearch(each, scoring, scan).rank(text), fused);
    return fused.values().stream()
        .filter(hit -> hit.score() >= request.minScore())
        .sorted(BEST_FIRST)
        .limit(request.k())
        .toList();
  }

  /** Equal scores share a place. A group is shown by whichever entry has the better place. */
  private static void add(List<Candidate> ranking, Map<Object, Hit> fused) {
    int place = 1;
    for (int i = 0; i < ranking.size(); i++) {
      Candidate candidate = ranking.get(i);
      if (candidate.merit() < ranking.get(place - 1).merit()) {
        place = i + 1;
      }
      fused.merge(
          candidate.group(),
          new Hit(candidate.entry(), (DAMPING + 1) / (DAMPING + place) / 2),
          (one, other) ->
              new Hit(
                  one.score() >= other.score() ? one.entry() : other.entry(),
                  one.score() + other.score()));
    }
  }
}
