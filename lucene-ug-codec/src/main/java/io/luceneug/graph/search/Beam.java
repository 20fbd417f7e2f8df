package io.luceneug.graph.search;

import io.luceneug.graph.Hit;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** The best nodes that a walk has met, in order. */
public final class Beam implements HitSink {
  private final long[] hits;
  private final int maxTies;
  private final @Nullable Bits accepted;
  private int size;
  private float floor = Float.NEGATIVE_INFINITY;

  /** Creates a beam of accepted nodes. A walk passes through the others. */
  public Beam(int width, @Nullable Bits accepted) {
    this(width, accepted, width);
  }

  private Beam(int width, @Nullable Bits accepted, int maxTies) {
    this.hits = new long[width];
    this.accepted = accepted;
    this.maxTies = maxTies;
  }

  /**
   * Creates a beam that leaves most of its room to distinct scores, so that copies of one vector
   * cannot hide its other neighbours from a builder.
   */
  public static Beam ofDistinctScores(int width) {
    return new Beam(width, null, Math.max(2, width / 4));
  }

  @Override
  public float floor() {
    return floor;
  }

  @Override
  public boolean offer(int node, float score) {
    if (accepted != null && !accepted.get(node)) {
      return true;
    }
    if (maxTies < size && ties(score) >= maxTies) {
      return false;
    }
    long hit = Hit.of(node, score);
    int place = countAbove(hit);
    if (place < hits.length) {
      size = Math.min(size + 1, hits.length);
      System.arraycopy(hits, place, hits, place + 1, size - 1 - place);
      hits[place] = hit;
      if (size == hits.length) {
        floor = Hit.score(hits[size - 1]);
      }
    }
    return true;
  }

  public int size() {
    return size;
  }

  /** Returns the {@link Hit} at a place, the best being at 0. */
  public long hit(int place) {
    return hits[place];
  }

  private int ties(float score) {
    int first = countAbove(Hit.of(0, score));
    int end = first;
    while (end < size && Hit.score(hits[end]) == score) {
      end++;
    }
    return end - first;
  }

  private int countAbove(long hit) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (hits[middle] > hit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
