package io.luceneug.sets;

import static org.apache.lucene.index.VectorSimilarityFunction.EUCLIDEAN;

import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.interval.Timeline;
import io.luceneug.migrate.IndexMigration;
import io.luceneug.search.Decay;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalFilteredKnnQuery;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.IntervalStabbingKnnQuery;
import io.luceneug.search.IntervalValues;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LongValues;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.Test;

/** What the fields of a set take, refuse, cost and keep. */
public class SetFieldsTest extends IndexTestCase {
  private static final float[] VECTOR = {1, 2};

  @Test
  public void mistakesAndTheLimitAreNamed() {
    List<Consumer<List<Interval>>> makers =
        List.of(
            set -> IntervalVectorFields.of("room", VECTOR, EUCLIDEAN, set),
            set -> IntervalVectorFields.of("room", new byte[] {1}, EUCLIDEAN, set),
            set -> IntervalFields.of("room", set),
            set -> IntervalFields.revision("room", set));
    Interval one = Interval.at(1);
    for (Consumer<List<Interval>> maker : makers) {
      maker.accept(Collections.nCopies(10_000, one));
      maker.accept(List.of(Interval.all(), one, Timeline.MILLIS.of(1, 2)));
      assertRefused(() -> maker.accept(Collections.nCopies(10_001, one)), "room", "at most 10000");
      assertRefused(
          () -> maker.accept(Collections.nCopies(Integer.MAX_VALUE, one)), "at most 10000");
      assertRefused(() -> maker.accept(null), "room", "are null");
      assertRefused(() -> maker.accept(Arrays.asList(one, null)), "room", "is null");
      assertRefused(() -> maker.accept(List.of(one, Interval.ofDoubles(1, 2))), "all doubles");
      assertRefused(() -> maker.accept(List.of(one, Timeline.NANOS.of(1, 2))), "one unit");
    }
  }

  @Test
  public void aSetOfAnotherTypeThanItsFieldOrAsAnUpdateIsRefusedAlone() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      IndexWriter writer = index.writer();
      List<Interval> longs = List.of(Interval.at(1), Interval.at(3));
      writer.addDocument(IntervalVectorFields.of("room", VECTOR, EUCLIDEAN, longs));
      List<Interval> doubles = List.of(Interval.all(), Interval.ofDoubles(1, 2));
      assertRefused(
          () -> writer.addDocument(IntervalVectorFields.of("room", VECTOR, EUCLIDEAN, doubles)),
          "all longs or all doubles");
      for (List<Interval> set : List.of(longs, List.<Interval>of())) {
        assertRefused(
            () ->
                writer.updateDocValues(
                    Row.term(0), IntervalFields.of("known", set).toArray(Field[]::new)),
            "can only update");
      }
      writer.addDocument(IntervalVectorFields.of("room", VECTOR, EUCLIDEAN, longs));
      assertEquals(
          2,
          index.searcher().count(new IntervalStabbingKnnQuery("room", VECTOR, 5, Interval.at(3))));
      assertEquals(
          0,
          index.searcher().count(new IntervalStabbingKnnQuery("room", VECTOR, 5, Interval.at(2))));
    }
  }

  @Test
  public void anIntervalTakesUnder40BytesAndIsChargedToTheBuffer() throws IOException {
    List<Row> rows = rows(0, 500);
    long[] single = bufferedAndStoredBytes(rows);
    rows.replaceAll(
        row ->
            row.withSet(
                Stream.generate(() -> Spans.UNIFORM.next(null, random)).limit(21).toList()));
    long[] several = bufferedAndStoredBytes(rows);
    assertAtLeast("bytes buffered for an interval", 80, (several[0] - single[0]) / (500 * 20.0));
    assertTrue(several[1] + " and " + single[1], several[1] - single[1] < 500 * 20 * 40);
  }

  private long[] bufferedAndStoredBytes(List<Row> rows) throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      for (Row row : rows) {
        index.add(row);
      }
      long buffered = index.writer().ramBytesUsed();
      index.writer().commit();
      return new long[] {
        buffered, SegmentInfos.readLatestCommit(index.directory()).info(0).sizeInBytes()
      };
    }
  }

  @Test
  public void aSetIsReadBackAsItWasGivenAndSortsByItsHull() throws IOException {
    Timeline micros = Timeline.MICROS;
    List<List<Interval>> sets =
        List.of(
            List.of(micros.of(30, 40), micros.of(5, 90), micros.of(30, 40), micros.of(41, 50)),
            List.of(),
            List.of(Interval.all(), micros.of(Long.MIN_VALUE, Long.MAX_VALUE)),
            List.of(Interval.all(), Interval.all()));
    try (TestIndex index = index(CLIP, config())) {
      for (int id = 0; id < sets.size(); id++) {
        Document document = new Row(id, null, null).bareDocument();
        IntervalVectorFields.of("room", VECTOR, EUCLIDEAN, sets.get(id)).forEach(document::add);
        IntervalFields.of("bare", sets.get(id)).forEach(document::add);
        IntervalFields.of("revised", micros.of(1, 2)).forEach(document::add);
        index.writer().addDocument(document);
        index
            .writer()
            .updateDocValues(Row.term(id), IntervalFields.revision("revised", sets.get(id)));
      }
      IndexSearcher searcher = index.searcher();
      LeafReaderContext leaf = searcher.getLeafContexts().getFirst();
      for (String name : List.of("room", "bare", "revised")) {
        for (int doc = 0; doc < sets.size(); doc++) {
          assertEquals(sets.get(doc), IntervalValues.of(searcher.getIndexReader(), name).get(doc));
        }
        assertEquals(
            2,
            searcher.count(new IntervalConditionQuery(name, Relation.CONTAINS, Interval.at(-7))));
        LongValues starts = IntervalValues.starts(name).getValues(leaf, null);
        LongValues ends = IntervalValues.ends(name).getValues(leaf, null);
        assertTrue(starts.advanceExact(0) && ends.advanceExact(0));
        assertEquals(List.of(5L, 90L), List.of(starts.longValue(), ends.longValue()));
        assertFalse(starts.advanceExact(1));
      }
      IntervalKnnQuery query = new IntervalFilteredKnnQuery("room", VECTOR, 5, micros.of(20, 60));
      assertMentions(searcher.explain(query, 0).toString(), "interval [30, 40]");
      assertMentions(
          searcher.explain(query.withDecay(Decay.linear(micros.of(80, 80), 100)), 0).toString(),
          "interval [41, 50]");
      assertMentions(searcher.explain(query, 1).toString(), "has no interval");
      assertMentions(searcher.explain(query, 2).toString(), "none of the document's 2 intervals");
    }
  }

  @Test
  public void setsSurviveAMigrationToStockAndBack() throws IOException {
    for (Interval.Kind kind : List.of(Interval.Kind.LONG, Interval.Kind.DOUBLE)) {
      VectorField field = new VectorField("clip", VectorEncoding.FLOAT32, EUCLIDEAN, kind);
      try (TestIndex index = index(field, config());
          Directory stock = new ByteBuffersDirectory();
          Directory back = new ByteBuffersDirectory()) {
        index.addSegment(rows(0, 50));
        List<Row> rows = rows(50, 150);
        rows.replaceAll(row -> row.withSet(Spans.set(5, random)));
        index.addSegment(rows);
        index.revise(0, List.of(new Span(10, 90), new Span(20, 30)));
        index.revise(1, List.of());
        index.writer().commit();

        IndexMigration.toStock().run(index.directory(), stock);
        TestUtil.checkIndex(stock);
        try (DirectoryReader reader = DirectoryReader.open(stock)) {
          SortedNumericDocValues ends = MultiDocValues.getSortedNumericValues(reader, "clip#end");
          assertEquals(0, ends.nextDoc());
          assertEquals(2, ends.docValueCount());
          assertEquals(2, ends.nextDoc());
        }

        IndexMigration adoption =
            kind == Interval.Kind.LONG
                ? IndexMigration.adoptLongs("clip", "clip#start", "clip#end")
                : IndexMigration.adoptDoubles("clip", "clip#start", "clip#end");
        adoption.run(stock, back);
        TestUtil.checkIndex(back);
        try (DirectoryReader reader = DirectoryReader.open(back)) {
          IndexSearcher searcher = new IndexSearcher(reader);
          // Sorting the starts and the ends apart would lose the inner interval.
          assertTrue(
              index
                  .truth()
                  .check(searcher, Question.of(target(), 200, Relation.WITHIN, new Span(15, 35)))
                  .ids()
                  .contains(0));
          for (int i = 0; i < 20; i++) {
            index.truth().check(searcher, Question.any(target(), random).withK(200));
          }
        }
      }
    }
  }
}
