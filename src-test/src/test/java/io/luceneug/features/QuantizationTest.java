package io.luceneug.features;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.testing.Answer;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.junit.Test;

/** Every width of code: the search reads codes, and the hits have exact scores. */
public class QuantizationTest extends IndexTestCase {
  private final int bits;
  private final VectorField field;

  public QuantizationTest(int bits, VectorSimilarityFunction similarity) {
    this.bits = bits;
    field = CLIP.with(similarity);
  }

  @ParametersFactory
  public static List<Object[]> widths() {
    return List.of(
        new Object[] {8, VectorSimilarityFunction.COSINE},
        new Object[] {7, VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT},
        new Object[] {4, VectorSimilarityFunction.DOT_PRODUCT},
        new Object[] {2, VectorSimilarityFunction.EUCLIDEAN},
        new Object[] {1, VectorSimilarityFunction.COSINE});
  }

  @Test
  public void hitsHaveExactScoresAndOversamplingRecoversWhatCodesLose() throws IOException {
    try (TestIndex index =
        index(field, config(UnifiedGraphVectorsFormat.builder().quantizationBits(bits)))) {
      index.addSegment(rows(0, 4000));
      index.addSegment(rows(4000, 300));
      index.deleteIf(row -> row.id() % 50 == 7);
      index.writer().forceMerge(1);
      assertAtLeast(
          "default recall", 0.95, Answer.recallOfCodeScans(checkBroad(index, 45, DEFAULTS)));

      List<Answer> bare = new ArrayList<>();
      List<Answer> oversampled = new ArrayList<>();
      for (int i = 0; i < 30; i++) {
        Question question = Question.of(target(), 10, Relation.OVERLAPS, new Span(1000, 9000));
        bare.add(index.check(question, query -> query.withBeamWidth(10).withOversampling(1)));
        oversampled.add(
            index.check(question, query -> query.withBeamWidth(10).withOversampling(20)));
        assertTrue(bare.get(i).vectorsScored() <= oversampled.get(i).vectorsScored());
      }
      assertAtLeast("oversampled recall", 0.99, Answer.recallOfCodeScans(oversampled));
      assertTrue(Answer.recallOfCodeScans(bare) < Answer.recallOfCodeScans(oversampled));

      for (int i = 0; i < 10; i++) {
        index.check(Question.any(target(), random).amongMultiplesOf(i % 4));
      }
      assertEquals(10, index.searcher().count(field.stockQuery(target(), 10, null)));
    }
  }
}
