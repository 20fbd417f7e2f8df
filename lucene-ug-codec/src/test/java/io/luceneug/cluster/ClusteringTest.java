package io.luceneug.cluster;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.codes.Origin;
import io.luceneug.codes.Residuals;
import io.luceneug.codes.Rotation;
import io.luceneug.codes.estimate.PreparedTarget;
import io.luceneug.keys.Key;
import io.luceneug.plan.Planner;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DocValuesSkipIndexType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.util.VectorUtil;
import org.junit.Test;

/** Clusters, their centroids and their order, against sums over every vector. */
public class ClusteringTest {
  private static final int DIMENSION = 24;
  private static final int SIZE = 800;
  private static final int CLUSTER_SIZE = 20;
  private static final VectorSimilarityFunction EUCLIDEAN = VectorSimilarityFunction.EUCLIDEAN;

  private final Random random = new Random(1);

  @Test
  public void everyVectorIsOneNodeOfTheClusterWithTheNearestCentroid() throws IOException {
    for (VectorSimilarityFunction similarity : VectorSimilarityFunction.values()) {
      for (int size : new int[] {1, 2, 17, SIZE}) {
        Residuals residuals = residuals(draw(size), similarity);
        Clustering clustering = cluster(residuals);
        assertPartition(clustering, size);
        List<float[]> centroids = centroids(clustering.clusters());
        for (int node = 0; node < size; node++) {
          float[] residual = residuals.get(clustering.ords()[node]);
          double least =
              centroids.stream()
                  .mapToDouble(centroid -> VectorUtil.squareDistance(centroid, residual))
                  .min()
                  .orElseThrow();
          float[] own = centroids.get(clustering.clusters().clusterOf(node));
          assertEquals(least, VectorUtil.squareDistance(own, residual), 1e-4 * (1 + least));
        }
      }
    }
  }

  @Test
  public void clustersAreAboutAsManyAsAskedForWhateverTheSeeds() throws IOException {
    Residuals residuals = residuals(draw(SIZE), EUCLIDEAN);
    for (int seeds : new int[] {0, 3, 40, 500}) {
      List<float[]> points = draw(seeds).stream().map(Rotation::rotate).toList();
      int count = KMeans.train(residuals, 40, points, () -> {}).size();
      assertTrue(count + " from " + seeds, count >= 30 && count <= 60);
    }
  }

  @Test
  public void groupsThatLieFarApartShareNoCluster() throws IOException {
    int groups = 5;
    List<float[]> vectors = draw(SIZE);
    for (int ord = 0; ord < SIZE; ord++) {
      vectors.get(ord)[ord % groups] += 50;
    }
    Clustering clustering = cluster(residuals(vectors, EUCLIDEAN));
    Clusters clusters = clustering.clusters();
    for (int node = 0; node < SIZE; node++) {
      int first = clusters.firstNode(clusters.clusterOf(node));
      assertEquals(clustering.ords()[first] % groups, clustering.ords()[node] % groups);
    }
  }

  @Test
  public void copiesOfOneVectorShareACentroidAndMakeNoOutsizedCluster() throws IOException {
    for (VectorSimilarityFunction similarity : VectorSimilarityFunction.values()) {
      for (int copies : new int[] {SIZE / 2, SIZE}) {
        List<float[]> vectors = draw(SIZE);
        Collections.fill(vectors.subList(0, copies), vectors.getFirst());
        Clustering clustering = cluster(residuals(vectors, similarity));
        assertPartition(clustering, SIZE);
        assertEquals(
            1,
            IntStream.range(0, SIZE)
                .filter(node -> clustering.ords()[node] < copies)
                .map(clustering.clusters()::clusterOf)
                .mapToObj(
                    cluster -> Arrays.toString(clustering.clusters().centroids().get(cluster)))
                .distinct()
                .count());
        Clusters clusters = clustering.clusters();
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
          assertTrue(clusters.firstNode(cluster + 1) - clusters.firstNode(cluster) < SIZE / 2);
        }
      }
    }
  }

  @Test
  public void outliersDoNotCrowdTheOthersIntoFewClusters() throws IOException {
    for (float distance : new float[] {100, 10_000, 1_000_000}) {
      List<float[]> vectors = draw(SIZE);
      for (int ord = 0; ord < 3; ord++) {
        vectors.get(ord)[ord] = distance;
      }
      Clustering clustering = cluster(residuals(vectors, EUCLIDEAN));
      assertPartition(clustering, SIZE);
      Clusters clusters = clustering.clusters();
      int largest =
          IntStream.range(0, clusters.count())
              .map(c -> clusters.firstNode(c + 1) - clusters.firstNode(c))
              .max()
              .orElseThrow();
      assertTrue(largest + " with outliers at " + distance, largest <= 4 * CLUSTER_SIZE);
    }
  }

  @Test
  public void theBlocksOfAClusterOfInstantsFollowEachOtherInTime() throws IOException {
    long[] keys = random.ints(SIZE, 1, 10_000).mapToLong(rank -> Key.of(rank, rank)).toArray();
    Clustering clustering =
        Clustering.of(residuals(draw(SIZE), EUCLIDEAN), keys, 200, List.of(), () -> {});
    Clusters clusters = clustering.clusters();
    for (int node = 0; node < SIZE; node++) {
      int first = clusters.firstNode(clusters.clusterOf(node));
      for (int earlier = first; earlier < node - (node - first) % Clusters.BLOCK; earlier++) {
        assertTrue(keys[clustering.ords()[earlier]] <= keys[clustering.ords()[node]]);
      }
    }
  }

  @Test
  public void aCentroidIsItsPointToWithinHalfALevelAndGivesItsDotProducts() {
    List<float[]> points = new ArrayList<>(draw(37).stream().map(Rotation::rotate).toList());
    points.add(Rotation.rotate(new float[DIMENSION]));
    Centroids centroids = Centroids.of(points);
    float[] target = Rotation.rotate(vector());
    float[] dots = centroids.newDots();
    centroids.dots(target, dots);
    for (int i = 0; i < points.size(); i++) {
      float[] point = points.get(i);
      double largest =
          IntStream.range(0, point.length).mapToDouble(d -> Math.abs(point[d])).max().orElseThrow();
      assertArrayEquals(point, centroids.get(i), (float) (0.501 * largest / 127));
      assertEquals(VectorUtil.dotProduct(centroids.get(i), target), dots[i], 1e-4);
    }
  }

  @Test
  public void clustersAreReadAsTheyWereWritten() throws IOException {
    Residuals residuals = residuals(draw(SIZE), EUCLIDEAN);
    Clusters written = cluster(residuals).clusters();
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    written.writeTo(out);
    Origin origin = residuals.origin();
    Clusters read = Clusters.read(out.toDataInput(), written.count(), SIZE, origin);
    assertArrayEquals(centroids(written).toArray(), centroids(read).toArray());
    assertArrayEquals(written.spreads, read.spreads, 0);
    assertArrayEquals(written.memberBiases, read.memberBiases, 0);
    assertArrayEquals(written.priorityBiases, read.priorityBiases, 0);
    for (int cluster = 0; cluster <= written.count(); cluster++) {
      assertEquals(written.firstNode(cluster), read.firstNode(cluster));
    }
    DataInput in = out.toDataInput();
    int count = written.count();
    assertThrows(IllegalArgumentException.class, () -> Clusters.read(in, count, SIZE + 1, origin));
  }

  @Test
  public void theOrderHandsOutEveryClusterOnceByFallingPriority() throws IOException {
    for (VectorSimilarityFunction similarity : VectorSimilarityFunction.values()) {
      Residuals residuals = residuals(draw(SIZE), similarity);
      Clusters clusters = cluster(residuals).clusters();
      PreparedTarget prepared = prepare(vector(), similarity, residuals);
      ClusterOrder order = new ClusterOrder(clusters, prepared);
      IntArrayList taken = new IntArrayList();
      for (float last = Float.POSITIVE_INFINITY; order.hasNext(); ) {
        assertTrue(order.priority() <= last);
        last = order.priority();
        int cluster = order.next();
        float dot = VectorUtil.dotProduct(clusters.centroids.get(cluster), prepared.direction());
        double spread = prepared.ratio() * clusters.spreads[cluster];
        double penalty =
            Planner.SPREAD_IN_ORDER
                * Math.min(spread * spread, order.variance(cluster))
                / (2 * prepared.ratio());
        assertEquals(
            dot + prepared.biasWeight() * clusters.priorityBiases[cluster] - penalty, last, 1e-3);
        taken.add(cluster);
      }
      assertArrayEquals(
          IntStream.range(0, clusters.count()).toArray(), taken.intStream().sorted().toArray());
    }
  }

  @Test
  public void byDistanceTheNearestAndTightestClustersComeFirst() throws IOException {
    Residuals residuals = residuals(draw(SIZE), EUCLIDEAN);
    Clusters clusters = cluster(residuals).clusters();
    PreparedTarget prepared = prepare(vector(), EUCLIDEAN, residuals);
    ClusterOrder order = new ClusterOrder(clusters, prepared);
    double[] distances =
        centroids(clusters).stream()
            .mapToDouble(centroid -> VectorUtil.squareDistance(centroid, prepared.direction()))
            .toArray();
    double[] keys = new double[distances.length];
    Arrays.setAll(
        keys,
        i ->
            distances[i]
                + Planner.SPREAD_IN_ORDER
                    * Math.min(distances[i], Math.pow(clusters.spreads[i], 2)));
    for (double expected : Arrays.stream(keys).sorted().toArray()) {
      int cluster = order.next();
      assertEquals(expected, keys[cluster], 1e-3);
      assertEquals(distances[cluster], order.variance(cluster), 1e-3);
    }
  }

  @Test
  public void aSpreadThatAnOutlierHasInflatedDoesNotPutTheNearestClusterLast() throws IOException {
    Residuals residuals = residuals(draw(SIZE), EUCLIDEAN);
    Clusters clusters = cluster(residuals).clusters();
    float[] target = vector();
    PreparedTarget prepared = prepare(target, EUCLIDEAN, residuals);
    int first = new ClusterOrder(clusters, prepared).next();
    clusters.spreads[first] = 1e6f;
    ClusterOrder order = new ClusterOrder(clusters, prepared);
    int place = 0;
    while (order.next() != first) {
      place++;
    }
    assertTrue(place + " of " + clusters.count(), place < clusters.count() / 4);
  }

  @Test
  public void byInnerProductTheClusterOfAVeryLongVectorComesFirst() throws IOException {
    VectorSimilarityFunction similarity = VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT;
    List<float[]> vectors = draw(SIZE);
    vectors.getFirst()[0] = 100;
    Residuals residuals = residuals(vectors, similarity);
    Clustering clustering = cluster(residuals);
    float[] target = vector();
    target[0] = 2;
    int first =
        new ClusterOrder(clustering.clusters(), prepare(target, similarity, residuals)).next();
    int node = IntArrayList.wrap(clustering.ords()).indexOf(0);
    assertEquals(clustering.clusters().clusterOf(node), first);
  }

  @Test
  public void byInnerProductAClustersRadiusReachesItsLongestMember() throws IOException {
    List<float[]> vectors = draw(SIZE);
    float[] longest = vectors.getFirst();
    for (int i = 0; i < longest.length; i++) {
      longest[i] *= 3;
    }
    double length = Math.sqrt(VectorUtil.dotProduct(longest, longest));
    Residuals residuals = residuals(vectors, VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT);
    Clustering clustering = cluster(residuals);
    Clusters clusters = clustering.clusters();
    int own = clusters.clusterOf(IntArrayList.wrap(clustering.ords()).indexOf(0));
    assertTrue(clusters.spreads[own] < length / 2);
    float[] centroid = clusters.centroids.get(own);
    VectorUtil.add(centroid, residuals.origin().mean());
    assertEquals(
        length - Math.sqrt(VectorUtil.dotProduct(centroid, centroid)), clusters.radii[own], 1e-2);

    Clusters byDistance = cluster(residuals(vectors, EUCLIDEAN)).clusters();
    assertArrayEquals(byDistance.spreads, byDistance.radii, 0);
  }

  @Test
  public void theClustersWithinReachAreTakenOnceAndLeaveTheOrder() throws IOException {
    Residuals residuals = residuals(draw(SIZE), EUCLIDEAN);
    Clusters clusters = cluster(residuals).clusters();
    ClusterOrder order = new ClusterOrder(clusters, prepare(vector(), EUCLIDEAN, residuals));
    int first = order.next();
    float cut = order.baseScore(first);
    float errors = 2;
    int[] out = new int[clusters.count()];
    IntArrayList taken = IntArrayList.wrap(out, order.takeWithinReach(cut, errors, DIMENSION, out));
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      double error =
          clusters.spreads[cluster]
              * Math.sqrt(order.variance(cluster) * (1 - Math.exp(-errors * errors / DIMENSION)));
      assertEquals(
          cluster != first && order.baseScore(cluster) + error >= cut, taken.contains(cluster));
    }
    assertTrue(!taken.isEmpty() && order.hasNext());
    taken.add(first);
    while (order.hasNext()) {
      taken.add(order.next());
    }
    assertArrayEquals(
        IntStream.range(0, clusters.count()).toArray(), taken.intStream().sorted().toArray());
  }

  private static void assertPartition(Clustering clustering, int size) {
    assertArrayEquals(
        IntStream.range(0, size).toArray(), IntStream.of(clustering.ords()).sorted().toArray());
    Clusters clusters = clustering.clusters();
    assertEquals(size, clusters.firstNode(clusters.count()));
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      assertTrue(clusters.firstNode(cluster) < clusters.firstNode(cluster + 1));
      for (int node = clusters.firstNode(cluster); node < clusters.firstNode(cluster + 1); node++) {
        assertEquals(cluster, clusters.clusterOf(node));
      }
    }
  }

  private static List<float[]> centroids(Clusters clusters) {
    return IntStream.range(0, clusters.count()).mapToObj(clusters.centroids::get).toList();
  }

  private static Clustering cluster(Residuals residuals) throws IOException {
    return Clustering.of(residuals, new long[residuals.size()], CLUSTER_SIZE, List.of(), () -> {});
  }

  private static Residuals residuals(List<float[]> vectors, VectorSimilarityFunction similarity)
      throws IOException {
    return Residuals.of(FloatVectorValues.fromFloats(vectors, DIMENSION), similarity);
  }

  private static PreparedTarget prepare(
      float[] target, VectorSimilarityFunction similarity, Residuals residuals) {
    FieldInfo field =
        new FieldInfo(
            "v",
            0,
            false,
            false,
            false,
            IndexOptions.NONE,
            DocValuesType.NONE,
            DocValuesSkipIndexType.NONE,
            -1,
            Map.of(),
            0,
            0,
            0,
            DIMENSION,
            VectorEncoding.FLOAT32,
            similarity,
            false,
            false);
    return PreparedTarget.of(field, Rotation.rotate(target), residuals.origin());
  }

  private List<float[]> draw(int size) {
    return new ArrayList<>(Stream.generate(this::vector).limit(size).toList());
  }

  private float[] vector() {
    float[] vector = new float[DIMENSION];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (float) random.nextGaussian();
    }
    return vector;
  }
}
