package io.luceneug.match;

import io.luceneug.codes.Codes;
import io.luceneug.codes.estimate.FineEstimator;
import io.luceneug.codes.estimate.PreparedTarget;
import io.luceneug.codes.estimate.Roundings;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.VectorPrefetch;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.hnsw.HasKnnVectorValues;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.jspecify.annotations.Nullable;

/**
 * One target's scorers of one field's nodes. Each is made on first use, since many segments have no
 * match. For one thread.
 */
public final class Scorers {
  private final FieldInfo field;
  private final FieldEntry entry;
  private final RandomAccessInput data;
  private final IOSupplier<RandomVectorScorer> opener;
  private final Supplier<float[]> rotatedTarget;
  private boolean prepared;
  private @Nullable PreparedTarget target;
  private @Nullable FineEstimator fine;
  private @Nullable FullVectors full;
  private int[] ords = IntsRef.EMPTY_INTS;

  private record FullVectors(RandomVectorScorer scorer, VectorPrefetch prefetch) {}

  public Scorers(
      FieldInfo field,
      FieldEntry entry,
      RandomAccessInput data,
      IOSupplier<RandomVectorScorer> opener,
      Supplier<float[]> rotatedTarget) {
    this.field = field;
    this.entry = entry;
    this.data = data;
    this.opener = opener;
    this.rotatedTarget = rotatedTarget;
  }

  public FieldInfo field() {
    return field;
  }

  /** Returns the length of a fine code, or 0 if the field has no codes. */
  public int fineCodeBytes() {
    return entry.codes() == null ? 0 : entry.codes().layout().bytes();
  }

  /** Returns null if the field has neither codes nor clusters, or the target does not suit them. */
  public @Nullable PreparedTarget target() {
    if (!prepared && entry.origin() != null) {
      target = PreparedTarget.of(field, rotatedTarget.get(), entry.origin());
      prepared = true;
    }
    return target;
  }

  /** Returns the estimator of the fine codes, which needs those and a prepared target. */
  public FineEstimator fine(Roundings roundings) {
    if (fine == null) {
      Codes codes = Objects.requireNonNull(entry.codes());
      fine =
          new FineEstimator(
              data,
              codes.fineOffset(),
              codes.layout(),
              Objects.requireNonNull(target()),
              roundings);
    }
    return fine;
  }

  /** Scores the first {@code count} nodes by their full vectors. */
  public void scoreExactly(int[] nodes, float[] scores, int count) throws IOException {
    FullVectors vectors = vectorsOf(nodes, count);
    vectors.prefetch.touch(ords, count);
    vectors.scorer.bulkScore(ords, scores, count);
  }

  /** Asks the operating system for the full vectors of some nodes, unless it has them. */
  public void prefetch(int[] nodes, int count) throws IOException {
    if (count > 0) {
      vectorsOf(nodes, count).prefetch.request(ords, count);
    }
  }

  /** Returns the full vectors, and leaves the ordinals of some nodes in {@link #ords}. */
  private FullVectors vectorsOf(int[] nodes, int count) throws IOException {
    ords = ArrayUtil.growNoCopy(ords, count);
    for (int i = 0; i < count; i++) {
      ords[i] = entry.ordOf(data, nodes[i]);
    }
    if (full == null) {
      RandomVectorScorer scorer = opener.get();
      full =
          new FullVectors(
              scorer,
              new VectorPrefetch(scorer instanceof HasKnnVectorValues has ? has.values() : null));
    }
    return full;
  }
}
