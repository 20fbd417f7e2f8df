package io.luceneug.answers;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Row;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.FloatVectorSimilarityQuery;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SeededKnnVectorQuery;
import org.apache.lucene.search.TopKnnCollector;
import org.junit.Test;

/** Lucene's own vector queries, on fields with intervals, without them, and with both. */
public class StockQueryTest extends IndexTestCase {
  private final int withoutIntervalInTwo;

  public StockQueryTest(int withoutIntervalInTwo) {
    this.withoutIntervalInTwo = withoutIntervalInTwo;
  }

  @ParametersFactory
  public static List<Object[]> shares() {
    return List.of(new Object[] {0}, new Object[] {1}, new Object[] {2});
  }

  @Test
  public void stockQueriesFindTheNearest() throws IOException {
    checkQueries(Parts.GRAPH);
    checkQueries(Parts.CODES);
  }

  private void checkQueries(Parts parts) throws IOException {
    try (TestIndex index = index(CLIP, config(parts))) {
      List<Row> rows =
          rows(0, 4000).stream()
              .map(
                  row ->
                      row.id() % 2 < withoutIntervalInTwo
                          ? new Row(row.id(), row.vector(), null)
                          : row)
              .toList();
      index.addSegment(rows.subList(0, 3000));
      index.addSegment(rows.subList(3000, 4000));
      index.deleteIf(row -> row.id() % 7 == 1);
      for (int divisor : new int[] {0, 3, 50}) {
        checkNearest(index, divisor);
      }
      checkThreshold(index);
      checkSeeded(index);
      if (parts == Parts.GRAPH) {
        checkWork(index);
      }
    }
  }

  private void checkNearest(TestIndex index, int divisor) throws IOException {
    double recall = 0;
    for (int i = 0; i < 10; i++) {
      float[] target = target();
      Query query = CLIP.stockQuery(target, 40, divisor == 0 ? null : Row.multiplesOf(divisor));
      recall +=
          BruteForce.recall(
              query.toString(),
              BruteForce.search(index.searcher(), query),
              index.truth().rank(target, row -> divisor == 0 || row.id() % divisor == 0),
              40);
    }
    assertAtLeast("recall among multiples of " + divisor, 0.95, recall / 10);
  }

  private void checkThreshold(TestIndex index) throws IOException {
    float[] target = target();
    List<BruteForce.Scored> ranked = index.truth().rank(target, row -> true);
    float threshold = (ranked.get(59).score() + ranked.get(60).score()) / 2;
    List<BruteForce.Scored> hits =
        BruteForce.search(index.searcher(), thresholdQuery(target, threshold));
    BruteForce.checkMatches("threshold", hits, ranked.subList(0, 60));
    assertAtLeast("hits above the threshold", 54, hits.size());
  }

  /** Lucene 10.6 made the class abstract, and moved its constructors to a nested one. */
  private static Query thresholdQuery(float[] target, float threshold) {
    try {
      Class<?> type = FloatVectorSimilarityQuery.class;
      if (Modifier.isAbstract(type.getModifiers())) {
        type = Class.forName(type.getName() + "$Adaptive");
      }
      return (Query)
          type.getConstructor(String.class, float[].class, float.class)
              .newInstance("clip", target, threshold);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no way to make Lucene's threshold query", e);
    }
  }

  private void checkSeeded(TestIndex index) throws IOException {
    float[] target = target();
    Query query =
        SeededKnnVectorQuery.fromFloatQuery(
            new KnnFloatVectorQuery("clip", target, 40), Row.multiplesOf(50));
    List<BruteForce.Scored> hits = BruteForce.search(index.searcher(), query);
    assertAtLeast(
        "recall from seeds",
        0.85,
        BruteForce.recall("", hits, index.truth().rank(target, row -> true), 40));
  }

  private void checkWork(TestIndex index) throws IOException {
    LeafReader segment = index.searcher().getIndexReader().leaves().get(0).reader();
    KnnCollector collector = new TopKnnCollector(10, Integer.MAX_VALUE);
    segment.searchNearestVectors(
        "clip", target(), collector, AcceptDocs.fromLiveDocs(null, segment.maxDoc()));
    assertAtLeast(
        "documents for each one visited", 5, segment.maxDoc() / (double) collector.visitedCount());
  }
}
