package io.luceneug.store;

import java.io.IOException;
import org.apache.lucene.codecs.hnsw.FlatVectorsScorer;
import org.apache.lucene.codecs.lucene104.Lucene104ScalarQuantizedVectorScorer;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.VectorUtil;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.apache.lucene.util.quantization.OptimizedScalarQuantizer;
import org.apache.lucene.util.quantization.QuantizedByteVectorValues;
import org.apache.lucene.util.quantization.QuantizedByteVectorValues.ScalarEncoding;
import org.jspecify.annotations.Nullable;

/**
 * Lucene's scorer of quantized vectors, with a cheaper way to quantize the target.
 *
 * <p>Lucene fits a target's range in several scalar passes, which for a long vector cost as much as
 * a whole walk, and in every segment. The range from its least to its greatest value ranks nearly
 * as well, since a target's code is never narrower than four bits.
 */
final class CodeScorer extends Lucene104ScalarQuantizedVectorScorer {

  CodeScorer(FlatVectorsScorer exact) {
    super(exact);
  }

  @Override
  public RandomVectorScorer getRandomVectorScorer(
      VectorSimilarityFunction similarity, KnnVectorValues values, float[] target)
      throws IOException {
    return super.getRandomVectorScorer(
        similarity,
        values instanceof QuantizedByteVectorValues codes ? new Codes(codes, similarity) : values,
        target);
  }

  private static final class RangeQuantizer extends OptimizedScalarQuantizer {
    private final VectorSimilarityFunction similarity;

    RangeQuantizer(VectorSimilarityFunction similarity) {
      super(similarity);
      this.similarity = similarity;
    }

    @Override
    public QuantizationResult scalarQuantize(
        float[] vector, byte[] code, byte bits, float[] centroid) {
      float[] residual = new float[vector.length];
      float min = Float.POSITIVE_INFINITY;
      float max = Float.NEGATIVE_INFINITY;
      for (int i = 0; i < vector.length; i++) {
        residual[i] = vector[i] - centroid[i];
        min = Math.min(min, residual[i]);
        max = Math.max(max, residual[i]);
      }
      float levelsPerUnit = max > min ? ((1 << bits) - 1) / (max - min) : 0;
      int sum = 0;
      for (int i = 0; i < vector.length; i++) {
        int level = (int) ((residual[i] - min) * levelsPerUnit + 0.5f);
        code[i] = (byte) level;
        sum += level;
      }
      float correction =
          similarity == VectorSimilarityFunction.EUCLIDEAN
              ? VectorUtil.dotProduct(residual, residual)
              : VectorUtil.dotProduct(vector, centroid);
      return new QuantizationResult(min, max, correction, sum);
    }
  }

  /** The same codes; the scorer asks them which quantizer to use. */
  private static final class Codes extends QuantizedByteVectorValues {
    private final QuantizedByteVectorValues in;
    private final VectorSimilarityFunction similarity;

    Codes(QuantizedByteVectorValues in, VectorSimilarityFunction similarity) {
      this.in = in;
      this.similarity = similarity;
    }

    @Override
    public OptimizedScalarQuantizer getQuantizer() {
      return new RangeQuantizer(similarity);
    }

    @Override
    public byte[] vectorValue(int ord) throws IOException {
      return in.vectorValue(ord);
    }

    @Override
    public OptimizedScalarQuantizer.QuantizationResult getCorrectiveTerms(int ord)
        throws IOException {
      return in.getCorrectiveTerms(ord);
    }

    @Override
    public ScalarEncoding getScalarEncoding() {
      return in.getScalarEncoding();
    }

    @Override
    public float[] getCentroid() throws IOException {
      return in.getCentroid();
    }

    @Override
    public float getCentroidDP() throws IOException {
      return in.getCentroidDP();
    }

    @Override
    public IndexInput getSlice() {
      return in.getSlice();
    }

    @Override
    public int dimension() {
      return in.dimension();
    }

    @Override
    public int size() {
      return in.size();
    }

    @Override
    public int ordToDoc(int ord) {
      return in.ordToDoc(ord);
    }

    @Override
    public @Nullable Bits getAcceptOrds(@Nullable Bits acceptDocs) {
      return in.getAcceptOrds(acceptDocs);
    }

    @Override
    public Codes copy() throws IOException {
      return new Codes(in.copy(), similarity);
    }
  }
}
