package io.luceneug.answers;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalFilteredKnnQuery;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;

/** A mistake is refused with the field's name and a remedy, and costs nothing else. */
public class MistakesTest extends IndexTestCase {
  private static final VectorField OF_DOUBLES =
      new VectorField("clip", CLIP.encoding(), CLIP.similarity(), Interval.Kind.DOUBLE);

  @Test
  public void aDocumentOfTheOtherKindIsRefusedInAnySegmentAndByAnyWriter() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      Document doubles = OF_DOUBLES.document(rows(100, 1).get(0));
      ThrowingRunnable add = () -> index.writer().addDocument(doubles);
      index.add(new Row(0, target(), Span.ALL));
      index.add(rows(1, 1).get(0));
      assertRefused(add, "clip", "all longs or all doubles");
      index.writer().flush();
      assertRefused(add, "clip", "all longs or all doubles");
      index.reconfigure(config());
      assertRefused(add, "clip", "all longs or all doubles");
      index.addSegment(rows(2, 20));
      index.writer().forceMerge(1);
      assertEquals(22, index.check(Question.of(target(), 50, Relation.WITHIN, Span.ALL)).matches());
      index.check(broad(Relation.OVERLAPS));
    }
  }

  @Test
  public void aRefusedDocumentLeavesNoTraceOnThoseAfterIt() throws IOException {
    List<Document> mistakes =
        List.of(
            OF_DOUBLES.document(rows(100, 1).get(0)),
            CLIP.document(new Row(100, new float[3], new Span(1, 2))),
            CLIP.with(VectorSimilarityFunction.COSINE).document(rows(100, 1).get(0)),
            twice(rows(100, 1).get(0)));
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(rows(0, 10));
      int id = 10;
      for (Document mistake : mistakes) {
        for (Span next : Arrays.asList(null, Span.ALL, new Span(1, 2))) {
          assertRefused(() -> index.writer().addDocument(mistake), "clip");
          index.addSegment(List.of(new Row(id++, target(), next)));
          index.check(Question.of(target(), 50, Relation.OVERLAPS, new Span(0, 9000)));
        }
        assertRefused(() -> index.writer().addDocument(mistake), "clip");
        index.addSegment(List.of(new Row(id++, null, null)));
        index.check(Question.of(target(), 50, Relation.OVERLAPS, new Span(0, 9000)));
      }
      index.writer().forceMerge(1);
      index.check(Question.of(target(), 50, Relation.OVERLAPS, new Span(0, 9000)));
      index.writer().commit();
      TestUtil.checkIndex(index.directory());
    }
  }

  @Test
  public void indexesOfDifferentKindsCannotBeJoinedButCanBeSearchedTogether() throws IOException {
    try (TestIndex longs = index(CLIP, config());
        TestIndex doubles = index(OF_DOUBLES, config())) {
      longs.addSegment(rows(0, 5));
      doubles.addSegment(rows(5, 5));
      IndexReader other = doubles.searcher().getIndexReader();
      assertRefused(
          () -> longs.writer().addIndexes((CodecReader) getOnlyLeafReader(other)),
          "clip",
          "all longs or all doubles");
      try (IndexReader both =
          new MultiReader(new IndexReader[] {longs.searcher().getIndexReader(), other}, false)) {
        Query bounded =
            new IntervalFilteredKnnQuery("clip", target(), 50, Interval.of(-10_000, 10_000));
        assertEquals(10, new IndexSearcher(both).count(bounded));
      }
    }
  }

  @Test
  public void aQueryThatDoesNotSuitTheFieldIsRefused() throws IOException {
    try (TestIndex index = index(CLIP.with(VectorSimilarityFunction.COSINE), config())) {
      index.addSegment(rows(0, 5));
      IndexSearcher searcher = index.searcher();
      assertRefused(
          () -> searcher.count(everywhere("clip", new float[] {1, 2})),
          "\"clip\"",
          "128 dimensions",
          "has 2");
      assertRefused(
          () -> searcher.count(everywhere("clip", new float[128])), "\"clip\"", "zero vector");
      assertRefused(
          () ->
              searcher.count(
                  new IntervalFilteredKnnQuery("clip", new byte[128], 1, Interval.all())),
          "\"clip\"",
          "float[]");
    }
  }

  @Test
  public void aFieldWithoutVectorsIsRefusedAndOneWithoutIntervalsMatchesNothing()
      throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      assertEquals(0, index.searcher().count(everywhere("clip", target())));
      index.addSegment(List.of(new Row(0, target(), null)));
      IndexSearcher searcher = index.searcher();
      assertEquals(0, searcher.count(everywhere("clip", target())));
      assertEquals(0, searcher.count(CLIP.condition(broad(Relation.WITHIN))));
      assertRefused(
          () -> searcher.count(everywhere(Row.ID, target())),
          "\"id\"",
          "no intervals",
          "IntervalVectorFields.of");
      assertRefused(
          () -> searcher.count(new IntervalConditionQuery(Row.ID, Relation.WITHIN, Interval.all())),
          "\"id\"",
          "no intervals");
      assertEquals(0, searcher.count(everywhere("absent", target())));
      assertEquals(
          0, searcher.count(new IntervalConditionQuery("absent", Relation.WITHIN, Interval.all())));
    }
  }

  /** Elasticsearch 81167, Lucene 12281. The array stays the caller's until it is indexed. */
  @Test
  public void aVectorSpoiltAfterItsFieldsWereMadeIsRefusedAndTheWriterGoesOn() throws IOException {
    VectorField field = CLIP.with(VectorSimilarityFunction.COSINE);
    try (TestIndex index = index(field, config())) {
      for (float value : new float[] {Float.NaN, Float.POSITIVE_INFINITY, 0}) {
        Row row = rows(1000, 1).get(0);
        Document document = field.document(row);
        Arrays.fill(row.vector(), value);
        assertRefused(() -> index.writer().addDocument(document), "\"clip\"");
      }
      index.addSegment(rows(0, 500));
      index.check(broad(Relation.OVERLAPS));
    }
  }

  @Test
  public void aVectorWithoutItsOtherFieldsIsRefused() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      List<Field> alone =
          CLIP.fields(rows(0, 1).get(0)).stream()
              .filter(field -> field.name().equals("clip"))
              .toList();
      assertRefused(
          () -> index.writer().addDocument(alone),
          "\"clip\"",
          "Add all of IntervalVectorFields.of");
    }
  }

  private static Query everywhere(String field, float[] target) {
    return new IntervalFilteredKnnQuery(field, target, 1, Interval.all());
  }

  private static Document twice(Row row) {
    Document document = CLIP.document(row);
    CLIP.fields(row).forEach(document::add);
    return document;
  }
}
