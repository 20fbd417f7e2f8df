package io.luceneug.codec;

import org.apache.lucene.index.TieredMergePolicy;

/**
 * Lucene's tiered policy, set to spend more merges on fewer segments. Every segment adds to the
 * time of a search, and this codec's merges cost a fraction of HNSW's.
 *
 * <p>The settings come from {@code bin/bench targets merge-policy}. A higher floor gains nothing
 * there, and fewer segments a tier write more than 1.8 times as much as Lucene's default.
 */
final class FewSegmentsMergePolicy extends TieredMergePolicy {
  /** A refresh or a commit waits for merges of segments below this size, as it does by default. */
  static final long FULL_FLUSH_BYTES = 16 << 20;

  /** An index may have this many segments before any is merged. */
  private static final int SEGMENTS_PER_TIER = 4;

  /**
   * All segments below this size are one tier, whose smallest are merged many at a time. Lucene
   * refuses a merge that does not grow its largest input by half, so the sizes fall geometrically
   * and a document is rewritten a logarithmic number of times.
   */
  private static final int FLOOR_MB = 1024;

  FewSegmentsMergePolicy() {
    setSegmentsPerTier(SEGMENTS_PER_TIER);
    setFloorSegmentMB(FLOOR_MB);
  }

  /** Lucene would answer with the floor, and make a refresh wait for a merge of gigabytes. */
  @Override
  protected long maxFullFlushMergeSize() {
    return Math.min(FULL_FLUSH_BYTES, super.maxFullFlushMergeSize());
  }
}
