package io.luceneug.codes;

import static org.junit.Assert.assertTrue;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.codes.kernel.SketchPlan;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.schema.GraphProbe;
import io.luceneug.schema.SearchableGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.VectorUtil;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameters;

/** The estimates from a segment's rows and sketches, against Lucene's exact scores. */
@RunWith(Parameterized.class)
public class EstimatorTest {
  /** A block of sketches, and part of another. */
  private static final int SIZE = 600;

  private static final int TARGETS = 12;

  /** Values for a vector, which fit a byte. */
  @FunctionalInterface
  private interface Source {
    void fill(float[] vector);
  }

  private final VectorSimilarityFunction similarity;
  private final boolean ofBytes;
  private final Random random = new Random(1);

  public EstimatorTest(VectorSimilarityFunction similarity, VectorEncoding encoding) {
    this.similarity = similarity;
    ofBytes = encoding == VectorEncoding.BYTE;
  }

  @Parameters(name = "{0} {1}")
  public static List<Object[]> fields() {
    List<Object[]> fields = new ArrayList<>();
    for (VectorSimilarityFunction similarity : VectorSimilarityFunction.values()) {
      for (VectorEncoding encoding : VectorEncoding.values()) {
        fields.add(new Object[] {similarity, encoding});
      }
    }
    return fields;
  }

  @Test
  public void errorsKeepToTheirBoundsAtEveryWidth() throws IOException {
    for (int bits : new int[] {1, 2, 4, 7, 8}) {
      check(bits, 100, vector -> gaussian(vector, 0, 25));
    }
  }

  @Test
  public void errorsKeepToTheirBoundsInFewDimensionsAndInMany() throws IOException {
    check(4, 12, vector -> gaussian(vector, 0, 25));
    check(2, 768, vector -> gaussian(vector, 0, 25));
  }

  @Test
  public void errorsKeepToTheirBoundsFarFromTheOrigin() throws IOException {
    check(4, 64, vector -> gaussian(vector, 90, 6));
  }

  @Test
  public void errorsKeepToTheirBoundsAmongVectorsOfUnequalLength() throws IOException {
    check(4, 64, vector -> gaussian(vector, 0, random.nextInt(10) == 0 ? 30 : 3));
  }

  @Test
  public void errorsKeepToTheirBoundsAmongSparseVectors() throws IOException {
    check(4, 128, vector -> random.ints(3, 0, vector.length).forEach(i -> vector[i] = 100));
  }

  private void check(int bits, int dimension, Source source) throws IOException {
    List<float[]> vectors = Stream.generate(() -> draw(dimension, source)).limit(SIZE).toList();
    Errors ofRows = new Errors();
    Errors ofSketches = new Errors();
    try (Directory directory = index(vectors, bits);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      for (int i = 0; i < TARGETS; i++) {
        float[] target = draw(dimension, source);
        SearchableGraph graph = open(reader.leaves().getFirst().reader(), target);
        assertTrue(graph.scorers().estimates());
        float[] scores = new float[SIZE];
        for (int node = 0; node < SIZE; node++) {
          scores[node] = score(target, vectors.get(graph.ordOf(node)));
        }
        estimateRows(graph, scores, ofRows);
        estimateSketches(graph, scores, ofSketches);
      }
    }
    ofRows.assertWithinBounds("rows of " + dimension + " × " + bits + " bits");
    ofSketches.assertWithinBounds("sketches of " + dimension);
  }

  private static void estimateRows(SearchableGraph graph, float[] scores, Errors errors)
      throws IOException {
    RowEstimator rows = graph.scorers().rows();
    float[] estimates = new float[SIZE];
    float[] scales = new float[SIZE];
    rows.estimate(IntStream.range(0, SIZE).toArray(), SIZE, estimates, scales);
    for (int node = 0; node < SIZE; node++) {
      errors.add(rows, estimates[node], scales[node], scores[node]);
    }
  }

  private static void estimateSketches(SearchableGraph graph, float[] scores, Errors errors)
      throws IOException {
    SketchEstimator sketches = graph.scorers().sketches();
    byte[] buffer = new byte[sketches.bufferBytes()];
    float[] estimates = new float[SIZE + SketchPlan.SLOTS];
    float[] scales = new float[estimates.length];
    for (int first = 0; first < SIZE; first += SketchPlan.SLOTS) {
      sketches.estimate(first / SketchPlan.SLOTS, buffer, estimates, scales, first);
    }
    for (int position = 0; position < SIZE; position++) {
      float score = scores[graph.layer().nodeAt(position)];
      errors.add(sketches, estimates[position], scales[position], score);
    }
  }

  private Directory index(List<float[]> vectors, int bits) throws IOException {
    UnifiedGraphVectorsFormat format =
        UnifiedGraphVectorsFormat.builder().quantizationBits(bits).build();
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer =
        new IndexWriter(
            directory, new IndexWriterConfig().setCodec(new UnifiedGraphCodec(format)))) {
      for (float[] vector : vectors) {
        Interval interval = Interval.at(random.nextInt(1000));
        writer.addDocument(
            ofBytes
                ? IntervalVectorFields.of("v", bytes(vector), similarity, interval)
                : IntervalVectorFields.of("v", vector, similarity, interval));
      }
    }
    return directory;
  }

  private SearchableGraph open(LeafReader segment, float[] target) throws IOException {
    GraphProbe probe = new GraphProbe(() -> Rotation.rotate(target));
    AcceptDocs all = AcceptDocs.fromLiveDocs(null, SIZE);
    if (ofBytes) {
      segment.searchNearestVectors("v", bytes(target), probe.collector(), all);
    } else {
      segment.searchNearestVectors("v", target, probe.collector(), all);
    }
    return probe.graph();
  }

  private float[] draw(int dimension, Source source) {
    float[] vector = new float[dimension];
    source.fill(vector);
    return ofBytes || similarity != VectorSimilarityFunction.DOT_PRODUCT
        ? vector
        : VectorUtil.l2normalize(vector);
  }

  private void gaussian(float[] vector, double mean, double deviation) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] = Math.clamp(Math.round(random.nextGaussian(mean, deviation)), -128, 127);
    }
  }

  private float score(float[] target, float[] vector) {
    return ofBytes
        ? similarity.compare(bytes(target), bytes(vector))
        : similarity.compare(target, vector);
  }

  private static byte[] bytes(float[] vector) {
    byte[] bytes = new byte[vector.length];
    for (int i = 0; i < vector.length; i++) {
      bytes[i] = (byte) vector[i];
    }
    return bytes;
  }
}
