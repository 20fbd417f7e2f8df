package io.luceneug.answers;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import io.luceneug.interval.Interval;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.junit.Test;

/** Every similarity and encoding, each with longs or doubles, against brute force. */
public class FieldTypesTest extends IndexTestCase {
  private final VectorField field;

  public FieldTypesTest(VectorField field) {
    this.field = field;
  }

  @ParametersFactory
  public static List<Object[]> fields() {
    List<Object[]> fields = new ArrayList<>();
    boolean doubles = false;
    for (VectorEncoding encoding : VectorEncoding.values()) {
      for (VectorSimilarityFunction similarity : VectorSimilarityFunction.values()) {
        Interval.Kind kind = doubles ? Interval.Kind.DOUBLE : Interval.Kind.LONG;
        fields.add(new Object[] {new VectorField("clip", encoding, similarity, kind)});
        doubles = !doubles;
      }
      doubles = !doubles;
    }
    return fields;
  }

  @Test
  public void intervalAndStockQueriesFindTheNearestWithLucenesScores() throws IOException {
    checkQueries(Parts.GRAPH);
    checkQueries(Parts.CODES);
  }

  private void checkQueries(Parts parts) throws IOException {
    try (TestIndex index = index(field, config(parts))) {
      index.addSegment(rows(0, field.encoding() == VectorEncoding.BYTE ? 2400 : 1500));
      assertAtLeast("recall", 0.85, parts.recall(checkBroad(index, 30, NARROW)));
      for (int i = 0; i < 20; i++) {
        index.check(Question.any(target(), random).amongMultiplesOf(i % 4));
      }
      double recall = 0;
      for (int i = 0; i < 10; i++) {
        float[] target = target();
        List<BruteForce.Scored> hits =
            BruteForce.search(index.searcher(), field.stockQuery(target, 50, null));
        recall += BruteForce.recall("stock", hits, index.truth().rank(target, row -> true), 50);
      }
      assertAtLeast("recall of a stock query", 0.95, recall / 10);
    }
  }
}
