package io.luceneug.codes;

import io.luceneug.interval.Relation;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.VectorUtil;
import org.junit.Test;

/**
 * Data on which codes or clusters are little help, with default queries. Each kind is searched at a
 * size that is only scanned, and at one that is walked.
 */
public class HardDataTest extends IndexTestCase {
  private static final int SCANNED = 2000;
  private static final int WALKED = 40_000;
  private static final int SEARCHES = 30;

  /** Faiss 1086. The error of every code is then much the same, so it does not average out. */
  @Test
  public void oneHugeCoordinateDoesNotDrownTheOthers() throws IOException {
    for (int dimension : new int[] {64, 200, 384, 384, 384}) {
      checkScans(withHugeCoordinate(dimension));
    }
    checkWalks(CLIP, withHugeCoordinate(64));
  }

  /** Qdrant 9902. */
  @Test
  public void twoFarOutliersDoNotDrownTheOthers() throws IOException {
    for (int dimension : new int[] {64, 200, 384, 384, 384}) {
      checkScans(withOutliers(dimension));
    }
    checkWalks(CLIP, withOutliers(64));
  }

  /** Weaviate 7977, and OpenSearch k-NN 3298. */
  @Test
  public void normalVectorsAreFoundAroundOneOfThemByRankAndByThreshold() throws IOException {
    VectorField field = CLIP.with(VectorSimilarityFunction.COSINE);
    try (TestIndex index = filled(field, WALKED, id -> normal(96, 1))) {
      List<Row> rows = index.rows();
      Supplier<float[]> member = () -> rows.get(random.nextInt(WALKED)).vector();
      assertAtLeast("recall", 0.95, recall(index, member, Answer::walked));
      double recall = 0;
      for (int i = 0; i < SEARCHES; i++) {
        Question question = everywhere(member.get());
        List<BruteForce.Scored> ranked = index.truth().rank(question);
        Query query =
            field
                .query(question)
                .withMinSimilarity((ranked.get(19).score() + ranked.get(20).score()) / 2);
        recall +=
            BruteForce.recall("threshold", BruteForce.search(index.searcher(), query), ranked, 20);
      }
      assertAtLeast("recall above a threshold", 0.95, recall / SEARCHES);
    }
  }

  /** Lucene 16029. */
  @Test
  public void sparseVectorsAreFound() throws IOException {
    IntFunction<float[]> sparse =
        id -> {
          float[] vector = new float[160];
          for (int i = 0; i < 10; i++) {
            vector[random.nextInt(vector.length)] = 0.1f + random.nextFloat();
          }
          return vector;
        };
    checkScans(sparse);
    checkWalks(CLIP, sparse);
  }

  /** All hits lie in one group, so the turns of the best say nothing about the other groups. */
  @Test
  public void aFarTargetFindsTheNearestOfManyGroupsThatShareClusters() throws IOException {
    List<float[]> centres = Stream.generate(() -> normal(64, 1)).limit(1000).toList();
    IntFunction<float[]> members = id -> plus(centres.get(random.nextInt(1000)), normal(64, 0.01));
    try (TestIndex index = filled(CLIP, WALKED, members)) {
      // A search finds all of its hits or none, so a mean needs more of them.
      assertAtLeast(
          "recall", 0.95, recall(index, () -> normal(64, 3), Answer::walked, 4 * SEARCHES));
    }
  }

  private IntFunction<float[]> withHugeCoordinate(int dimension) {
    IntFunction<float[]> topics = topics(dimension);
    int coordinate = random.nextInt(dimension);
    return id -> {
      float[] vector = topics.apply(id);
      vector[coordinate] = random.nextBoolean() ? 2000 : -2000;
      return vector;
    };
  }

  private IntFunction<float[]> withOutliers(int dimension) {
    IntFunction<float[]> topics = topics(dimension);
    int coordinate = random.nextInt(dimension);
    return id -> {
      float[] vector = topics.apply(id);
      vector[coordinate] = id == 7 || id == 1007 ? 1e6f : vector[coordinate];
      return vector;
    };
  }

  private IntFunction<float[]> topics(int dimension) {
    List<float[]> centres = Stream.generate(() -> normal(dimension, 1)).limit(200).toList();
    return id -> plus(centres.get(random.nextInt(centres.size())), normal(dimension, 0.7));
  }

  private void checkScans(IntFunction<float[]> vectors) throws IOException {
    try (TestIndex index = filled(CLIP, SCANNED, vectors)) {
      assertAtLeast(
          "recall of scans", 0.95, recall(index, () -> vectors.apply(-1), Answer::scannedCodes));
    }
  }

  private void checkWalks(VectorField field, IntFunction<float[]> vectors) throws IOException {
    try (TestIndex index = filled(field, WALKED, vectors)) {
      assertAtLeast(
          "recall of walks", 0.95, recall(index, () -> vectors.apply(-1), Answer::walked));
    }
  }

  private static double recall(TestIndex index, Supplier<float[]> targets, Predicate<Answer> route)
      throws IOException {
    return recall(index, targets, route, SEARCHES);
  }

  private static double recall(
      TestIndex index, Supplier<float[]> targets, Predicate<Answer> route, int searches)
      throws IOException {
    double recall = 0;
    for (int i = 0; i < searches; i++) {
      Answer answer = index.check(everywhere(targets.get()));
      assertTrue(answer.profiles().toString(), route.test(answer));
      recall += answer.recall();
    }
    return recall / searches;
  }

  private static Question everywhere(float[] target) {
    return Question.of(target, 10, Relation.OVERLAPS, Span.ALL);
  }

  private TestIndex filled(VectorField field, int size, IntFunction<float[]> vectors)
      throws IOException {
    TestIndex index = index(field, config());
    for (int id = 0; id < size; id++) {
      index.add(
          new Row(id, vectors.apply(id), Span.between(random.nextInt(1000), random.nextInt(1000))));
    }
    return index;
  }

  private float[] normal(int dimension, double deviation) {
    float[] vector = new float[dimension];
    for (int i = 0; i < dimension; i++) {
      vector[i] = (float) random.nextGaussian(0, deviation);
    }
    return vector;
  }

  private static float[] plus(float[] centre, float[] noise) {
    VectorUtil.add(noise, centre);
    return noise;
  }
}
