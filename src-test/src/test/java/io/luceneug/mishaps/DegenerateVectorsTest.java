package io.luceneug.mishaps;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;
import static org.apache.lucene.index.VectorSimilarityFunction.DOT_PRODUCT;
import static org.apache.lucene.index.VectorSimilarityFunction.EUCLIDEAN;
import static org.apache.lucene.index.VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT;

import io.luceneug.codec.PaperConstruction;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.Test;

/** Whatever vectors were accepted are flushed, merged and found, under any options. */
public class DegenerateVectorsTest extends IndexTestCase {
  private static final int SIZE = 200;
  private static final VectorSimilarityFunction[] ALL = VectorSimilarityFunction.values();

  @Test
  public void twoOppositeVectorsAreBothFound() throws IOException {
    VectorField field = CLIP.with(COSINE);
    for (UnifiedGraphVectorsFormat.Builder format :
        List.of(UnifiedGraphVectorsFormat.builder(), graphs())) {
      try (TestIndex index = index(field, config(format.quantizationBits(8)))) {
        index.add(new Row(0, new float[] {1, 0}, new Span(1, 2)));
        index.add(new Row(1, new float[] {-1, 0}, new Span(1, 2)));
        index.writer().commit();
        assertEquals(
            List.of(0, 1),
            index.check(Question.of(new float[] {1, 0}, 5, Relation.WITHIN, Span.ALL)).ids());
      }
    }
  }

  @Test
  public void vectorsThatSumToZero() throws IOException {
    check(id -> new float[] {id % 2 * 2 - 1, 0}, ALL);
  }

  @Test
  public void copiesOfOneVector() throws IOException {
    check(id -> new float[] {0.6f, 0.8f}, ALL);
  }

  @Test
  public void zeroVectors() throws IOException {
    check(id -> new float[2], EUCLIDEAN, DOT_PRODUCT, MAXIMUM_INNER_PRODUCT);
    check(id -> new float[] {id == 7 ? 1 : 0, 0}, EUCLIDEAN, DOT_PRODUCT, MAXIMUM_INNER_PRODUCT);
  }

  @Test
  public void theShortestVectors() throws IOException {
    check(id -> new float[] {id * Float.MIN_VALUE, 0}, EUCLIDEAN, MAXIMUM_INNER_PRODUCT);
    check(id -> around(id, 1.1e-19), ALL);
  }

  @Test
  public void theLongestVectors() throws IOException {
    check(id -> around(id, 0.99e15), ALL);
    check(id -> around(id, 8e18), ALL);
    check(id -> around(id, 1.8e19), COSINE, DOT_PRODUCT, MAXIMUM_INNER_PRODUCT);
  }

  /** Lucene's scorers assert that a distance is finite, so only the last one is searched. */
  @Test
  public void vectorsWithNoFiniteDistanceAreKept() throws IOException {
    for (VectorSimilarityFunction similarity : ALL) {
      for (float value : new float[] {0, Float.MAX_VALUE, Float.POSITIVE_INFINITY, Float.NaN}) {
        VectorField field = CLIP.with(similarity);
        try (TestIndex index = new TestIndex(new ByteBuffersDirectory(), field, config(graphs()))) {
          for (int id = 0; id < 100; id++) {
            Row plain = new Row(id, around(id, 1), null);
            Document document = field.document(plain);
            if (id % 10 == 0) {
              Arrays.fill(plain.vector(), value);
            }
            index.writer().addDocument(document);
          }
          index.writer().flush();
          index.addSegment(List.of(new Row(100, around(100, 1), Span.ALL)));
          index.writer().forceMerge(1);
          assertEquals(101, index.searcher().getIndexReader().numDocs());
          index.check(Question.of(around(1, 1), 3, Relation.WITHIN, Span.ALL));
        }
      }
    }
  }

  @Test
  public void vectorsOfEveryLength() throws IOException {
    check(id -> around(id, Math.pow(10, id % 33 - 18)), ALL);
  }

  private static float[] around(int id, double length) {
    return new float[] {(float) (length * Math.cos(id)), (float) (length * Math.sin(id))};
  }

  private void check(IntFunction<float[]> vectors, VectorSimilarityFunction... similarities)
      throws IOException {
    List<Row> rows =
        IntStream.range(0, SIZE)
            .mapToObj(
                id -> new Row(id, vectors.apply(id), Spans.UNIFORM.next(new float[1], random)))
            .toList();
    for (VectorSimilarityFunction similarity : similarities) {
      for (UnifiedGraphVectorsFormat.Builder format :
          List.of(
              graphs().quantizationBits(0),
              graphs().quantizationBits(1).maxDegree(2),
              graphs().quantizationBits(8),
              graphs().paperConstruction(PaperConstruction.defaults()))) {
        VectorField field = CLIP.with(similarity);
        try (TestIndex index = new TestIndex(new ByteBuffersDirectory(), field, config(format))) {
          index.addSegment(rows.subList(0, 1));
          index.addSegment(rows.subList(1, SIZE));
          index.deleteIf(row -> row.id() == 5);
          index.writer().forceMerge(1);
          for (float[] target : List.of(vectors.apply(1), vectors.apply(32), around(1, 1))) {
            search(index.searcher(), field, target, similarity + " " + format.build());
          }
        }
      }
    }
  }

  private static void search(IndexSearcher searcher, VectorField field, float[] target, String what)
      throws IOException {
    Question question = Question.of(target, 3, Relation.WITHIN, Span.ALL);
    float best = searcher.search(field.query(question).withExactSearch(), 1).scoreDocs[0].score;
    for (Query query : List.of(field.query(question), field.stockQuery(target, 3, null))) {
      ScoreDoc[] hits = searcher.search(query, 3).scoreDocs;
      assertEquals(what + " " + query, 3, hits.length);
      assertEquals(what + " " + query, best, hits[0].score, best / 100);
    }
    assertEquals(what, SIZE - 1, searcher.count(field.query(question.withK(SIZE))));
  }

  private static UnifiedGraphVectorsFormat.Builder graphs() {
    return UnifiedGraphVectorsFormat.builder().tinySegmentThreshold(0);
  }
}
