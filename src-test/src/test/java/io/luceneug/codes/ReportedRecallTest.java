package io.luceneug.codes;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.testing.Answer;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.junit.Test;

/** Distributions on which users of other engines reported poor recall, with default queries. */
public class ReportedRecallTest extends IndexTestCase {
  private static final int SIZE = 30_000;
  private static final int HITS = 1000;
  private static final Span WINDOW = new Span(100, 900);

  /** Lucene 14342. */
  @Test
  public void groupsFarTighterThanACodesErrorKeepTheirRecall() throws IOException {
    List<float[]> centres = Stream.generate(() -> around(new float[64], 1)).limit(100).toList();
    Supplier<float[]> member = () -> around(centres.get(random.nextInt(100)), 0.002);
    UnifiedGraphVectorsFormat.Builder format =
        UnifiedGraphVectorsFormat.builder().quantizationBits(8);
    checkRecall(CLIP, format, id -> member.get(), member, 10);
  }

  /** Lucene 12627. */
  @Test
  public void aTargetBetweenGroupsThatWereWrittenInTurnFindsTheNearest() throws IOException {
    Supplier<float[]> anywhere = () -> around(new float[32], 1);
    List<float[]> centres = Stream.generate(anywhere).limit(40).toList();
    checkRecall(
        CLIP,
        UnifiedGraphVectorsFormat.builder(),
        id -> around(centres.get(id * 40 / SIZE), 0.02),
        anywhere,
        10);
  }

  /** Milvus 51821. */
  @Test
  public void aFewLongVectorsDoNotHideEachOtherUnderInnerProduct() throws IOException {
    checkRecall(
        CLIP.with(VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT),
        UnifiedGraphVectorsFormat.builder(),
        id -> around(new float[32], id % 100 == 0 ? 10 : 1),
        () -> around(new float[32], 1),
        100);
  }

  /** With no codes this many are walked, as a larger segment's are with them. */
  @Test
  public void aWalkReachesShortVectorsBesideLongOnesUnderInnerProduct() throws IOException {
    checkRecall(
        CLIP.with(VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT),
        UnifiedGraphVectorsFormat.builder().quantizationBits(0),
        id -> around(new float[32], id % 100 == 0 ? 10 : 1),
        () -> around(new float[32], 1),
        100);
  }

  private void checkRecall(
      VectorField field,
      UnifiedGraphVectorsFormat.Builder format,
      IntFunction<float[]> vectors,
      Supplier<float[]> targets,
      int k)
      throws IOException {
    try (TestIndex index = index(field, config(format))) {
      for (int id = 0; id < SIZE; id++) {
        Span span = Span.between(random.nextInt(1000), random.nextInt(1000));
        index.add(new Row(id, vectors.apply(id), span));
      }
      for (Relation relation : List.of(Relation.WITHIN, Relation.OVERLAPS)) {
        List<Answer> answers = new ArrayList<>();
        for (int i = 0; i < HITS / k; i++) {
          answers.add(index.check(Question.of(targets.get(), k, relation, WINDOW)));
        }
        double recall = answers.stream().mapToDouble(Answer::recall).average().orElseThrow();
        assertAtLeast("recall of " + relation, 0.95, recall);
      }
    }
  }

  private float[] around(float[] centre, double deviation) {
    float[] vector = new float[centre.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (float) random.nextGaussian(centre[i], deviation);
    }
    return vector;
  }
}
