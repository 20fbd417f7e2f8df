package io.luceneug.bench.data;

import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.VectorUtil;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a benchmark, and held-out vectors to search them with.
 *
 * @param fingerprint changes whenever the documents or the similarity do
 */
public record Corpus(
    String name,
    Vectors vectors,
    Intervals intervals,
    Vectors queries,
    VectorSimilarityFunction similarity,
    @Nullable Tenants tenants,
    String fingerprint) {

  /** Reads every vector once, to refuse bad ones before any time goes into an index. */
  public static Corpus of(
      String name,
      Vectors vectors,
      Intervals intervals,
      Vectors queries,
      VectorSimilarityFunction similarity) {
    if (queries.dimension() != vectors.dimension()) {
      throw new InputException(
          "%s has %d dimensions, but %s has %d"
              .formatted(
                  queries.source(), queries.dimension(), vectors.source(), vectors.dimension()));
    }
    for (int row = 0; row < queries.size(); row++) {
      usable(queries, row, similarity);
    }
    var fingerprint =
        new Fingerprint().add(similarity.name()).add(intervals.kind().name()).add(vectors.size());
    for (int row = 0; row < vectors.size(); row++) {
      fingerprint.add(usable(vectors, row, similarity));
      fingerprint.add(intervals.start(row)).add(intervals.end(row));
    }
    return new Corpus(name, vectors, intervals, queries, similarity, null, fingerprint.finish());
  }

  public int size() {
    return vectors.size();
  }

  /** The same rows, which now belong to tenants. */
  public Corpus withTenants(Tenants owners) {
    var digest = new Fingerprint().add(fingerprint);
    for (int row = 0; row < size(); row++) {
      digest.add(owners.of(row));
    }
    return new Corpus(name, vectors, intervals, queries, similarity, owners, digest.finish());
  }

  /** A corpus of the given rows alone, renumbered from 0 and without tenants. */
  public Corpus select(String newName, int[] rows) {
    return of(newName, vectors.select(rows), intervals.select(rows), queries, similarity);
  }

  private static float[] usable(Vectors vectors, int row, VectorSimilarityFunction similarity) {
    float[] vector = vectors.get(row);
    boolean zero = true;
    for (float component : vector) {
      if (!Float.isFinite(component)) {
        throw unusable(vectors, row, "holds " + component);
      }
      zero &= component == 0;
    }
    if (similarity == VectorSimilarityFunction.COSINE && zero) {
      throw unusable(vectors, row, "is all zeros, so it has no cosine");
    }
    if (similarity == VectorSimilarityFunction.DOT_PRODUCT && !VectorUtil.isUnitVector(vector)) {
      throw unusable(
          vectors, row, "is not of unit length; use --similarity cosine or maximum_inner_product");
    }
    return vector;
  }

  private static InputException unusable(Vectors vectors, int row, String cause) {
    return new InputException(vectors.source() + ": vector " + (row + 1) + " " + cause);
  }
}
