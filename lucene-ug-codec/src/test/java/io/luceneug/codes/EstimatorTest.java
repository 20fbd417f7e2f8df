package io.luceneug.codes;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;

import io.luceneug.cluster.BlockList;
import io.luceneug.cluster.ClusterOrder;
import io.luceneug.cluster.Clustering;
import io.luceneug.cluster.Clusters;
import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.codes.estimate.BlockEstimator;
import io.luceneug.codes.estimate.Estimates;
import io.luceneug.codes.estimate.FineEstimator;
import io.luceneug.codes.estimate.PreparedTarget;
import io.luceneug.codes.estimate.Roundings;
import io.luceneug.codes.estimate.SlicedEstimator;
import io.luceneug.codes.kernel.AdderPlan;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.match.GraphProbe;
import io.luceneug.match.SearchableGraph;
import io.luceneug.plan.Batches;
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
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.VectorUtil;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameters;

/** The estimates from a segment's three kinds of code, against Lucene's exact scores. */
@RunWith(Parameterized.class)
public class EstimatorTest {
  /** A block of bit-sliced codes, and part of another. */
  private static final int SIZE = 600;

  private static final int TARGETS = 12;
  private static final int CLUSTER_SIZE = 150;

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

  @Test
  public void errorsKeepToTheirBoundsAmongTightGroups() throws IOException {
    float[][] centres = new float[5][128];
    for (float[] centre : centres) {
      gaussian(centre, 0, 25);
    }
    check(
        4,
        128,
        vector -> {
          gaussian(vector, 0, 6);
          VectorUtil.add(vector, centres[random.nextInt(centres.length)]);
        });
  }

  /** The nearer means lend their rounding of the target, and the farther ones must not. */
  @Test
  public void errorsKeepToTheirBoundsAfterASegmentWithAnotherMean() throws IOException {
    for (int shift : new int[] {1, 3, 10, 60}) {
      check(4, 128, vector -> gaussian(vector, 0, 25), shift);
    }
  }

  private void check(int bits, int dimension, Source source) throws IOException {
    check(bits, dimension, source, 0);
  }

  /** An earlier segment has the same vectors, but for a shift of their first value. */
  private void check(int bits, int dimension, Source source, int shift) throws IOException {
    List<float[]> vectors = Stream.generate(() -> draw(dimension, source)).limit(SIZE).toList();
    Errors ofFine = new Errors();
    Errors ofSliced = new Errors();
    Errors ofBlocks = new Errors();
    try (Directory directory = index(vectors, bits);
        DirectoryReader reader = DirectoryReader.open(directory);
        Directory shifted =
            index(vectors.stream().map(vector -> shift(vector, shift)).toList(), bits);
        DirectoryReader earlier = DirectoryReader.open(shifted)) {
      LeafReader segment = reader.leaves().getFirst().reader();
      Residuals residuals = Residuals.of(open(segment, vectors.getFirst()).vectors(), similarity);
      Clustering clustering =
          Clustering.of(residuals, new long[SIZE], CLUSTER_SIZE, List.of(), () -> {});
      ByteBuffersDataOutput blocks = new ByteBuffersDataOutput();
      clustering.writeBlocks(residuals, blocks, () -> {});
      for (int i = 0; i < TARGETS; i++) {
        float[] target = draw(dimension, source);
        SearchableGraph graph = open(segment, target);
        PreparedTarget prepared = graph.scorers().target();
        assertNotNull(prepared);
        float[] scores = new float[SIZE];
        for (int ord = 0; ord < SIZE; ord++) {
          scores[ord] = score(target, vectors.get(ord));
        }
        Roundings roundings = new Roundings();
        if (shift > 0) {
          SearchableGraph first = open(earlier.leaves().getFirst().reader(), target);
          PreparedTarget itsTarget = first.scorers().target();
          estimateFine(first, itsTarget, roundings, scores, new Errors());
          estimateSliced(first, itsTarget, roundings, scores, new Errors());
          estimateBlocks(
              clustering, blocks.toDataInput(), itsTarget, roundings, scores, new Errors());
        }
        estimateFine(graph, prepared, roundings, scores, ofFine);
        estimateSliced(graph, prepared, roundings, scores, ofSliced);
        estimateBlocks(clustering, blocks.toDataInput(), prepared, roundings, scores, ofBlocks);
      }
    }
    ofFine.assertWithinBounds("fine codes of " + dimension + " × " + bits + " bits");
    ofSliced.assertWithinBounds("sliced codes of " + dimension);
    ofBlocks.assertWithinBounds("block codes of " + dimension);
  }

  private static void estimateFine(
      SearchableGraph graph,
      PreparedTarget prepared,
      Roundings roundings,
      float[] scores,
      Errors errors)
      throws IOException {
    FineEstimator fine = graph.scorers().fine(roundings);
    byte[] buffer = new byte[fine.bufferBytes()];
    float[] estimates = new float[Batches.NODES];
    float[] scales = new float[estimates.length];
    for (int first = 0; first < SIZE; first += Batches.NODES) {
      int[] nodes = IntStream.range(first, Math.min(SIZE, first + Batches.NODES)).toArray();
      fine.estimate(nodes, nodes.length, buffer, estimates, scales);
      for (int i = 0; i < nodes.length; i++) {
        float score = scores[graph.ordOf(nodes[i])];
        errors.add(
            prepared, fine.errors(), prepared.squaredLength(), estimates[i], scales[i], score);
      }
    }
  }

  private static void estimateSliced(
      SearchableGraph graph,
      PreparedTarget prepared,
      Roundings roundings,
      float[] scores,
      Errors errors)
      throws IOException {
    SlicedEstimator sliced =
        new SlicedEstimator(graph.openLayout().slicedCodes().blocks(), prepared, roundings);
    byte[] buffer = new byte[sliced.bufferBytes()];
    float[] estimates = new float[SIZE + AdderPlan.SLOTS];
    float[] scales = new float[estimates.length];
    for (int first = 0; first < SIZE; first += AdderPlan.SLOTS) {
      sliced.estimate(first / AdderPlan.SLOTS, buffer, estimates, scales, first);
    }
    for (int i = 0; i < SIZE; i++) {
      float score = scores[graph.ordOf(graph.openLayout().keys().nodeAt(i))];
      errors.add(
          prepared, sliced.errors(), prepared.squaredLength(), estimates[i], scales[i], score);
    }
  }

  private static void estimateBlocks(
      Clustering clustering,
      RandomAccessInput blocks,
      PreparedTarget prepared,
      Roundings roundings,
      float[] scores,
      Errors errors)
      throws IOException {
    Clusters clusters = clustering.clusters();
    ClusterOrder order = new ClusterOrder(clusters, prepared);
    BlockList list = new BlockList();
    while (order.hasNext()) {
      int cluster = order.next();
      for (int block = clusters.firstBlock(cluster);
          block < clusters.firstBlock(cluster + 1);
          block++) {
        list.add(clusters, cluster, block, order.baseScore(cluster), false);
      }
    }
    BlockEstimator estimator = new BlockEstimator(blocks, 0, prepared, roundings);
    Estimates estimates = new Estimates();
    int slots =
        list.estimate(0, list.size, estimator, new byte[estimator.bufferBytes()], estimates);
    assertEquals(SIZE, estimates.select(slots, -Float.MAX_VALUE));
    for (int i = 0; i < SIZE; i++) {
      int slot = estimates.selected[i];
      int node = list.firstNodes[slot / Clusters.BLOCK] + slot % Clusters.BLOCK;
      errors.add(
          prepared,
          estimator.errors(),
          order.variance(clusters.clusterOf(node)),
          estimates.values[slot],
          estimates.scales[slot],
          scores[clustering.ords()[node]]);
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

  private float[] shift(float[] vector, int by) {
    float[] shifted = vector.clone();
    boolean isUnit = !ofBytes && similarity == VectorSimilarityFunction.DOT_PRODUCT;
    shifted[0] = Math.min(127, vector[0] + (isUnit ? by / 300f : by));
    return isUnit ? VectorUtil.l2normalize(shifted) : shifted;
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
