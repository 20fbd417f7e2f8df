package io.luceneug.search.plan;

import io.luceneug.graph.Hit;
import io.luceneug.search.request.Selection;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the best {@code k} {@link Hit}s on documents, one for each group. Its memory follows the
 * hits and not {@code k}: they gather in a buffer that is sorted and cut back when it has doubled.
 *
 * <p>Under a threshold it also keeps the best few that fall short. A walk that has found nothing
 * good enough is judged by whether those still change.
 */
final class TopHits {
  private static final int MIN_BUFFER = 32;
  private static final int STALE_SHARE = 16;

  private final int k;
  private final int leastKept;
  private final float threshold;
  private final @Nullable IntUnaryOperator groupOf;
  private final LongArrayList hits = new LongArrayList();
  private int settled;
  private float floor = Float.NEGATIVE_INFINITY;

  /** The last of {@code k} settled hits. */
  private long worst = Long.MIN_VALUE;

  /**
   * Creates an empty selection.
   *
   * @param groupOf gives a document's group; null if no document is offered twice and each counts
   */
  TopHits(Selection selection, @Nullable IntUnaryOperator groupOf) {
    this.k = selection.k();
    this.groupOf = groupOf;
    leastKept = selection.expectedHits();
    threshold = selection.minSimilarity();
  }

  /**
   * Returns the score that a hit must exceed. One that ties the last hit may win on its lower id.
   */
  float floor() {
    return floor;
  }

  /**
   * Returns the floor after taking in the latest hits, unless they are too few to be worth a sort.
   */
  float settledFloor() {
    if (hits.size() >= leastKept && hits.size() - settled > settled / STALE_SHARE) {
      settle();
    }
    return floor;
  }

  /** Refuses later hits that do not exceed a score. */
  void raiseFloor(float score) {
    floor = Math.max(floor, score);
  }

  void add(int doc, float score) {
    if (score > floor && Hit.of(doc, score) > worst) {
      hits.add(Hit.of(doc, score));
      if (hits.size() >= Math.max(MIN_BUFFER, 2L * settled)) {
        settle();
      }
    }
  }

  void addAll(long[] others, int docBase) {
    for (long hit : others) {
      add(docBase + Hit.id(hit), Hit.score(hit));
    }
  }

  /** Returns whether there were {@code k} hits when they were last sorted. */
  boolean isFull() {
    return settled == k;
  }

  /** Returns the hits, best first. */
  long[] toArray() {
    settle();
    return hits.toLongArray();
  }

  /** Returns the score that it took to be kept, when the hits were last sorted. */
  float cutoff() {
    if (settled < leastKept) {
      return Float.NEGATIVE_INFINITY;
    }
    float last = Hit.score(hits.getLong(settled - 1));
    return settled == k ? last : Math.min(last, threshold);
  }

  private void settle() {
    long[] buffer = hits.elements();
    Hit.sort(buffer, hits.size());
    settled = Math.min(k, groupOf == null ? hits.size() : keepBestOfGroups(buffer, groupOf));
    while (settled > leastKept && Hit.score(buffer[settled - 1]) < threshold) {
      settled--;
    }
    hits.size(settled);
    worst = settled == k ? buffer[k - 1] : worst;
    raiseFloor(Math.nextDown(cutoff()));
  }

  private int keepBestOfGroups(long[] sorted, IntUnaryOperator groupOf) {
    IntOpenHashSet groups = new IntOpenHashSet(hits.size());
    int kept = 0;
    for (int i = 0; i < hits.size() && kept < k; i++) {
      if (groups.add(groupOf.applyAsInt(Hit.id(sorted[i])))) {
        sorted[kept++] = sorted[i];
      }
    }
    return kept;
  }
}
