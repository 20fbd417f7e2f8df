package io.luceneug.search.request;

import io.luceneug.codes.Rotation;
import io.luceneug.match.GraphProbe;
import io.luceneug.schema.VectorChecks;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.VectorScorer;
import org.jspecify.annotations.Nullable;

/** A query's own copy of its vector, of floats or of bytes. */
public final class Target {
  /** The values, widened if they are bytes. */
  private final float[] floats;

  private final byte @Nullable [] bytes;
  private final double squaredNorm;
  private volatile float @Nullable [] rotated;

  private Target(double squaredNorm, float[] floats, byte @Nullable [] bytes) {
    this.squaredNorm = squaredNorm;
    this.floats = floats;
    this.bytes = bytes;
  }

  public static Target of(String field, float[] vector) {
    return new Target(VectorChecks.squaredNorm(field, vector), vector.clone(), null);
  }

  public static Target of(String field, byte[] vector) {
    return new Target(
        VectorChecks.squaredNorm(field, vector), Rotation.widen(vector), vector.clone());
  }

  /** Returns a target of the field's shape, to {@link #probe} with when nothing will be scored. */
  public static Target anyFor(FieldInfo info) {
    return switch (info.getVectorEncoding()) {
      case FLOAT32 -> of(info.name, new float[info.getVectorDimension()]);
      case BYTE -> of(info.name, new byte[info.getVectorDimension()]);
    };
  }

  /** Returns a scorer of full vectors that works with any reader, or null if there are none. */
  public @Nullable VectorScorer exactScorer(LeafReader reader, FieldInfo info) throws IOException {
    VectorSimilarityFunction similarity = info.getVectorSimilarityFunction();
    byte[] own = bytes;
    if (own != null) {
      ByteVectorValues vectors = reader.getByteVectorValues(info.name);
      return vectors == null
          ? null
          : new ValuesScorer(vectors, ord -> similarity.compare(own, vectors.vectorValue(ord)));
    }
    FloatVectorValues vectors = reader.getFloatVectorValues(info.name);
    return vectors == null
        ? null
        : new ValuesScorer(vectors, ord -> similarity.compare(floats, vectors.vectorValue(ord)));
  }

  /** Asks a segment for its graph. */
  public GraphProbe probe(LeafReader reader, String field) throws IOException {
    GraphProbe probe = new GraphProbe(this::rotated);
    AcceptDocs all = AcceptDocs.fromLiveDocs(null, reader.maxDoc());
    try {
      if (bytes == null) {
        reader.searchNearestVectors(field, floats, probe.collector(), all);
      } else {
        reader.searchNearestVectors(field, bytes, probe.collector(), all);
      }
    } catch (UnsupportedOperationException expected) {
      // A view that renumbers documents, as SortingCodecReader does, has values but no graph.
    }
    return probe;
  }

  /** Returns a copy of the values. */
  public float[] toFloats() {
    return floats.clone();
  }

  private float[] rotated() {
    float[] made = rotated;
    if (made == null) {
      made = Rotation.rotate(floats);
      rotated = made;
    }
    return made;
  }

  public void checkSuits(FieldInfo info) {
    if ((info.getVectorEncoding() == VectorEncoding.BYTE) != (bytes != null)) {
      throw VectorChecks.refuse(
          info.name,
          bytes != null
              ? "its vectors are floats; pass a float[] target"
              : "its vectors are bytes; pass a byte[] target");
    }
    if (info.getVectorDimension() != floats.length) {
      throw VectorChecks.refuse(
          info.name,
          "its vectors have "
              + info.getVectorDimension()
              + " dimensions, but the target has "
              + floats.length
              + "; use the model that made the index");
    }
    VectorChecks.checkNorm(info.name, squaredNorm, info.getVectorSimilarityFunction());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Target that
        && Arrays.equals(floats, that.floats)
        && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(floats);
  }

  @Override
  public String toString() {
    return "[" + (bytes == null ? Float.toString(floats[0]) : Byte.toString(bytes[0])) + ",...]";
  }
}
