package io.luceneug.search.plan;

import io.luceneug.graph.Hit;
import io.luceneug.search.request.KnnRequest;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the best {@code k} {@link Hit}s on documents, one for each group. Its memory follows the
 * hits and not {@code k}: they gather in a buffer that is sorted and cut back when it has doubled.
 */
final class TopHits {
  private static final int MIN_BUFFER = 32;

  private final int k;
  private final @Nullable IntUnaryOperator groupOf;
  private final LongArrayList hits = new LongArrayList();
  private int settled;
  private float floor;

  /**
   * Creates an empty selection.
   *
   * @param groupOf gives a document's group; null if no document is offered twice and each counts
   */
  TopHits(KnnRequest request, @Nullable IntUnaryOperator groupOf) {
    this.k = request.k();
    this.groupOf = groupOf;
    floor = Math.nextDown(request.minSimilarity());
  }

  /**
   * Returns the score that a hit must exceed. One that ties the last hit may win on its lower id.
   */
  float floor() {
    return floor;
  }

  void add(int doc, float score) {
    if (score > floor) {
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

  /** Returns the hits, best first. */
  long[] toArray() {
    settle();
    return hits.toLongArray();
  }

  private void settle() {
    long[] buffer = hits.elements();
    Hit.sort(buffer, hits.size());
    settled = Math.min(k, groupOf == null ? hits.size() : keepBestOfGroups(buffer, groupOf));
    hits.size(settled);
    if (settled == k) {
      floor = Math.nextDown(Hit.score(buffer[k - 1]));
    }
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
