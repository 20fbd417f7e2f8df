package io.luceneug.search.request;

import io.luceneug.codes.Rotation;
import io.luceneug.schema.GraphProbe;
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
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.search.VectorScorer;
import org.jspecify.annotations.Nullable;

/** A query's own copy of its vector, of floats or of bytes. */
public abstract class Target {
  private final VectorEncoding encoding;
  private final int dimensions;
  private final double squaredNorm;

  /** A {@code float[]} or a {@code byte[]}, alone in an array so as to be compared deeply. */
  private final Object[] values;

  private volatile float @Nullable [] rotated;

  private Target(VectorEncoding encoding, int dimensions, double squaredNorm, Object values) {
    this.encoding = encoding;
    this.dimensions = dimensions;
    this.squaredNorm = squaredNorm;
    this.values = new Object[] {values};
  }

  public static Target of(String field, float[] vector) {
    double squaredNorm = VectorChecks.squaredNorm(field, vector);
    float[] copy = vector.clone();
    return new Target(VectorEncoding.FLOAT32, copy.length, squaredNorm, copy) {
      @Override
      void search(LeafReader reader, String field, KnnCollector collector, AcceptDocs accept)
          throws IOException {
        reader.searchNearestVectors(field, copy, collector, accept);
      }

      @Override
      public @Nullable VectorScorer exactScorer(LeafReader reader, FieldInfo info)
          throws IOException {
        FloatVectorValues vectors = reader.getFloatVectorValues(info.name);
        VectorSimilarityFunction similarity = info.getVectorSimilarityFunction();
        return vectors == null
            ? null
            : new ValuesScorer(vectors, ord -> similarity.compare(copy, vectors.vectorValue(ord)));
      }

      @Override
      public String toString() {
        return "[" + copy[0] + ",...]";
      }
    };
  }

  public static Target of(String field, byte[] vector) {
    double squaredNorm = VectorChecks.squaredNorm(field, vector);
    byte[] copy = vector.clone();
    return new Target(VectorEncoding.BYTE, copy.length, squaredNorm, copy) {
      @Override
      void search(LeafReader reader, String field, KnnCollector collector, AcceptDocs accept)
          throws IOException {
        reader.searchNearestVectors(field, copy, collector, accept);
      }

      @Override
      public @Nullable VectorScorer exactScorer(LeafReader reader, FieldInfo info)
          throws IOException {
        ByteVectorValues vectors = reader.getByteVectorValues(info.name);
        VectorSimilarityFunction similarity = info.getVectorSimilarityFunction();
        return vectors == null
            ? null
            : new ValuesScorer(vectors, ord -> similarity.compare(copy, vectors.vectorValue(ord)));
      }

      @Override
      public String toString() {
        return "[" + copy[0] + ",...]";
      }
    };
  }

  /** Returns a target of the field's shape, to {@link #probe} with when nothing will be scored. */
  public static Target anyFor(FieldInfo info) {
    return switch (info.getVectorEncoding()) {
      case FLOAT32 -> of(info.name, new float[info.getVectorDimension()]);
      case BYTE -> of(info.name, new byte[info.getVectorDimension()]);
    };
  }

  abstract void search(LeafReader reader, String field, KnnCollector collector, AcceptDocs accept)
      throws IOException;

  /** Returns a scorer of full vectors that works with any reader, or null if there are none. */
  public abstract @Nullable VectorScorer exactScorer(LeafReader reader, FieldInfo info)
      throws IOException;

  /** Asks a segment for its graph. */
  public GraphProbe probe(LeafReader reader, String field) throws IOException {
    GraphProbe probe = new GraphProbe(this::rotated);
    try {
      search(reader, field, probe.collector(), AcceptDocs.fromLiveDocs(null, reader.maxDoc()));
    } catch (UnsupportedOperationException expected) {
      // A view that renumbers documents, as SortingCodecReader does, has values but no graph.
    }
    return probe;
  }

  /** Returns a copy of the values. */
  public float[] toFloats() {
    return values[0] instanceof byte[] bytes
        ? Rotation.widen(bytes)
        : ((float[]) values[0]).clone();
  }

  private float[] rotated() {
    float[] made = rotated;
    if (made == null) {
      made = Rotation.rotate(toFloats());
      rotated = made;
    }
    return made;
  }

  public void checkSuits(FieldInfo info) {
    if (info.getVectorEncoding() != encoding) {
      throw VectorChecks.refuse(
          info.name,
          encoding == VectorEncoding.BYTE
              ? "its vectors are floats; pass a float[] target"
              : "its vectors are bytes; pass a byte[] target");
    }
    if (info.getVectorDimension() != dimensions) {
      throw VectorChecks.refuse(
          info.name,
          "its vectors have "
              + info.getVectorDimension()
              + " dimensions, but the target has "
              + dimensions
              + "; use the model that made the index");
    }
    VectorChecks.checkNorm(info.name, squaredNorm, info.getVectorSimilarityFunction());
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Target that && Arrays.deepEquals(values, that.values);
  }

  @Override
  public final int hashCode() {
    return Arrays.deepHashCode(values);
  }
}
