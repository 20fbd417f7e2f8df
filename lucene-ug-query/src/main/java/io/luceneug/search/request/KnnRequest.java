package io.luceneug.search.request;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.schema.VectorChecks;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that a kNN query asks for, checked.
 *
 * @param k the most hits to return
 * @param minSimilarity the least score of a hit; negative infinity unless it has replaced {@code k}
 * @param beamWidth 0 for the default
 * @param oversampling 0 for the default
 * @param exact whether every match is to be scored with its full vector
 */
public record KnnRequest(
    IntervalCondition condition,
    Target target,
    int k,
    float minSimilarity,
    @Nullable Query filter,
    int beamWidth,
    float oversampling,
    boolean exact,
    @Nullable IOFunction<LeafReaderContext, @Nullable BitSet> parents,
    @Nullable Consumer<List<SegmentWork>> profiler) {
  private static final int MAX_BEAM_WIDTH = 1_000_000;
  private static final int MAX_OVERSAMPLING = 1000;

  /** With a threshold, the search starts out as if for this many hits. */
  private static final int FIRST_HITS_ABOVE_THRESHOLD = 10;

  public static KnnRequest of(
      String field,
      Target target,
      int k,
      Relation relation,
      Interval window,
      @Nullable Query filter) {
    IntervalCondition condition = IntervalCondition.of(field, relation, window);
    if (k < 1) {
      throw VectorChecks.refuse(field, "k must be at least 1, got " + k);
    }
    return new KnnRequest(
        condition, target, k, Float.NEGATIVE_INFINITY, filter, 0, 0, false, null, null);
  }

  public String field() {
    return condition.field();
  }

  public boolean hasThreshold() {
    return minSimilarity != Float.NEGATIVE_INFINITY;
  }

  /** Returns the number of hits that the beam is first sized for. */
  public int expectedHits() {
    return hasThreshold() ? FIRST_HITS_ABOVE_THRESHOLD : k;
  }

  public KnnRequest withCondition(IntervalCondition condition) {
    return new KnnRequest(
        condition,
        target,
        k,
        minSimilarity,
        filter,
        beamWidth,
        oversampling,
        exact,
        parents,
        profiler);
  }

  public KnnRequest withK(int k) {
    return new KnnRequest(
        condition,
        target,
        k,
        minSimilarity,
        filter,
        beamWidth,
        oversampling,
        exact,
        parents,
        profiler);
  }

  public KnnRequest withBeamWidth(int beamWidth) {
    require(
        beamWidth >= 1 && beamWidth <= MAX_BEAM_WIDTH,
        "the beam width must be between 1 and " + MAX_BEAM_WIDTH,
        beamWidth);
    return new KnnRequest(
        condition,
        target,
        k,
        minSimilarity,
        filter,
        beamWidth,
        oversampling,
        exact,
        parents,
        profiler);
  }

  public KnnRequest withOversampling(float oversampling) {
    require(
        oversampling >= 1 && oversampling <= MAX_OVERSAMPLING,
        "oversampling must be between 1 and " + MAX_OVERSAMPLING,
        oversampling);
    return new KnnRequest(
        condition,
        target,
        k,
        minSimilarity,
        filter,
        beamWidth,
        oversampling,
        exact,
        parents,
        profiler);
  }

  public KnnRequest withExactSearch() {
    return new KnnRequest(
        condition,
        target,
        k,
        minSimilarity,
        filter,
        beamWidth,
        oversampling,
        true,
        parents,
        profiler);
  }

  public KnnRequest withMinSimilarity(float minSimilarity) {
    require(
        Float.isFinite(minSimilarity),
        "the least similarity must be a finite score",
        minSimilarity);
    return new KnnRequest(
        condition,
        target,
        Integer.MAX_VALUE,
        minSimilarity,
        filter,
        beamWidth,
        oversampling,
        exact,
        parents,
        profiler);
  }

  public KnnRequest withParents(IOFunction<LeafReaderContext, @Nullable BitSet> parents) {
    require(parents != null, "the parents must be given", parents);
    return new KnnRequest(
        condition,
        target,
        k,
        minSimilarity,
        filter,
        beamWidth,
        oversampling,
        exact,
        parents,
        profiler);
  }

  public KnnRequest withProfiler(Consumer<List<SegmentWork>> profiler) {
    return new KnnRequest(
        condition,
        target,
        k,
        minSimilarity,
        filter,
        beamWidth,
        oversampling,
        exact,
        parents,
        profiler);
  }

  /** Returns which documents are hits, in words. */
  public String describeHits() {
    return (hasThreshold() ? "similarity at least " + minSimilarity : "nearest " + k)
        + (parents == null ? "" : ", one for each parent");
  }

  public String describe() {
    return field()
        + target
        + "["
        + describeHits()
        + "]["
        + condition.describe()
        + "]"
        + (beamWidth == 0 ? "" : "[beam " + beamWidth + "]")
        + (oversampling == 0 ? "" : "[oversampling " + oversampling + "]")
        + (exact ? "[exact]" : "")
        + (filter == null ? "" : "[filter " + filter + "]");
  }

  private void require(boolean valid, String rule, @Nullable Object value) {
    if (!valid) {
      throw VectorChecks.refuse(field(), rule + ", got " + value);
    }
  }
}
