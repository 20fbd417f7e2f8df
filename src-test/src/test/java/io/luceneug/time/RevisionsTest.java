package io.luceneug.time;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.migrate.IndexMigration;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BuildLog;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCache;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;
import org.junit.Test;

public class RevisionsTest extends IndexTestCase {
  @Test
  public void revisedDocumentsAreFoundBesideTheGraphUntilAMergeTakesThemIn() throws IOException {
    BuildLog log = new BuildLog();
    try (TestIndex index =
        index(
            CLIP,
            config(UnifiedGraphVectorsFormat.builder().tinySegmentThreshold(100))
                .setInfoStream(log))) {
      index.addSegment(rows(0, 6000));
      for (int id = 0; id < 6000; id += 4) {
        index.revise(id, Spans.UNIFORM.next(null, random));
      }
      List<Answer> answers = checkBroad(index, 30, DEFAULTS);
      assertAtLeast("recall", 0.97, Answer.recallOfCodeScans(answers));

      index.addSegment(rows(6000, 1));
      index.writer().forceMerge(1);
      assertEquals(4500, log.last("reused"), 0);
      assertAtLeast("recall", 0.97, Answer.recallOfCodeScans(checkBroad(index, 30, DEFAULTS)));
      index.addSegment(rows(6001, 1));
      index.writer().forceMerge(1);
      assertEquals(6001, log.last("reused"), 0);
    }
  }

  @Test
  public void aWalkPassesThroughRevisedNodes() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.GRAPH))) {
      index.addSegment(rows(0, 4000));
      for (int id = 0; id < 4000; id += 5) {
        index.revise(id, Spans.UNIFORM.next(null, random));
      }
      assertAtLeast("recall", 0.95, recallOfWalks(index, 30, NARROW));
    }
  }

  @Test
  public void eachReaderKeepsItsOwnIntervalsEvenWithAQueryCache() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(rows(0, 500));
      QueryCache cache = new LRUQueryCache(10, 1 << 20, leaf -> true, Float.POSITIVE_INFINITY);
      List<DirectoryReader> readers = new ArrayList<>();
      for (int id = 0; id < 5; id++) {
        readers.add(DirectoryReader.open(index.writer()));
        index.revise(id, new Span(-5, -1));
      }
      Question past = Question.of(target(), 10, Relation.WITHIN, new Span(-9, -1));
      for (int i = 0; i < 10; i++) {
        IndexSearcher searcher = new IndexSearcher(readers.get(i % 5));
        searcher.setQueryCache(cache);
        searcher.setQueryCachingPolicy(ALWAYS_CACHE);
        assertEquals(i % 5, searcher.count(CLIP.query(past)));
        assertEquals(i % 5, searcher.count(CLIP.condition(past)));
      }
      IOUtils.close(readers);
    }
  }

  @Test
  public void aRevisionThatWasRolledBackIsForgotten() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(List.of(new Row(0, target(), new Span(1, 1))));
      index.writer().close();
      try (DirectoryReader shared = DirectoryReader.open(index.directory())) {
        for (int point = 2; point <= 3; point++) {
          IndexWriter writer =
              new IndexWriter(index.directory(), config().setIndexCommit(shared.getIndexCommit()));
          writer.updateDocValues(Row.term(0), CLIP.revision(new Span(point, point)));
          try (DirectoryReader reader = DirectoryReader.open(writer)) {
            assertOnlyAt(point, reader);
          }
          writer.rollback();
          assertOnlyAt(1, shared);
        }
      }
    }
  }

  @Test
  public void aReaderThatOutlivesARollbackKeepsItsRevisionToItself() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(List.of(new Row(0, target(), new Span(1, 1))));
      index.writer().close();
      List<DirectoryReader> readers = new ArrayList<>();
      readers.add(DirectoryReader.open(index.directory()));
      for (int point = 2; point <= 3; point++) {
        IndexWriter writer =
            new IndexWriter(
                index.directory(), config().setIndexCommit(readers.getFirst().getIndexCommit()));
        writer.updateDocValues(Row.term(0), CLIP.revision(new Span(point, point)));
        readers.add(DirectoryReader.open(writer));
        writer.rollback();
        for (int i = 0; i < readers.size(); i++) {
          assertOnlyAt(i + 1, readers.get(i));
        }
      }
      IOUtils.close(readers);
    }
  }

  @Test
  public void aNewReaderOrACommitShowsARevisionAfterAFlush() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(List.of(new Row(0, target(), new Span(1, 1))));
      assertOnlyAt(1, index.searcher().getIndexReader());
      index.revise(0, new Span(2, 2));
      index.writer().flush();
      index.writer().commit();
      assertOnlyAt(2, index.searcher().getIndexReader());
      index.revise(0, new Span(3, 3));
      index.writer().flush();
      try (DirectoryReader reader = DirectoryReader.open(index.writer())) {
        assertOnlyAt(3, reader);
      }
    }
  }

  @Test
  public void theFieldsOfANewIntervalAreRefusedAsAnUpdateAndDoNoHarm() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(List.of(new Row(0, target(), new Span(1, 1))));
      for (String name : List.of("clip", "recorded")) {
        for (Interval interval : List.of(Interval.at(2), Interval.at(3), Interval.all())) {
          Field[] fields = IntervalFields.of(name, interval).toArray(Field[]::new);
          assertRefused(() -> index.writer().updateDocValues(Row.term(0), fields), name);
          assertOnlyAt(1, index.searcher().getIndexReader());
        }
        index.writer().addDocument(IntervalFields.of(name, Interval.at(9)));
        Query added = new IntervalConditionQuery(name, Relation.WITHIN, Interval.from(2));
        assertEquals(1, index.searcher().count(added));
      }
    }
  }

  private void assertOnlyAt(int point, IndexReader reader) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    for (int other = 1; other <= 3; other++) {
      Question question = Question.of(target(), 1, Relation.OVERLAPS, new Span(other, other));
      assertEquals(other == point ? 1 : 0, searcher.count(CLIP.query(question)));
      assertEquals(other == point ? 1 : 0, searcher.count(CLIP.condition(question)));
    }
  }

  @Test
  public void migrationToStockKeepsThePresentIntervals() throws IOException {
    try (TestIndex index = index(CLIP, config());
        Directory stock = new ByteBuffersDirectory();
        Directory back = new ByteBuffersDirectory()) {
      index.addSegment(rows(0, 50));
      Document bare = new Row(50, null, null).bareDocument();
      IntervalFields.of("recorded", Interval.of(7, 8)).forEach(bare::add);
      index.writer().addDocument(bare);
      index
          .writer()
          .updateDocValues(
              Row.term(50), IntervalFields.revision("recorded", Interval.ofDoubles(7, 8.5)));
      for (int id = 0; id < 50; id += 2) {
        index.revise(id, Spans.OPEN_ENDED.next(null, random));
      }
      index.writer().commit();
      IndexMigration.toStock().run(index.directory(), stock);
      try (DirectoryReader reader = DirectoryReader.open(stock)) {
        assertEquals(
            1,
            new IndexSearcher(reader)
                .count(SortedNumericDocValuesField.newSlowExactQuery("recorded#end", 9)));
        for (FieldInfo info : FieldInfos.getMergedFieldInfos(reader)) {
          assertFalse(info.name, info.name.contains("#interval"));
        }
      }
      TestUtil.checkIndex(stock);
      IndexMigration.adoptLongs("clip", "clip#start", "clip#end").run(stock, back);
      try (DirectoryReader reader = DirectoryReader.open(back)) {
        for (int i = 0; i < 20; i++) {
          index.truth().check(new IndexSearcher(reader), Question.any(target(), random).withK(50));
        }
      }
    }
  }

  @Test
  public void badArgumentsAreRefusedWithTheReason() throws IOException {
    assertRefused(() -> IntervalFields.revision("clip", (Interval) null), "clip", "null");
    assertRefused(() -> IntervalFields.of(null, Interval.all()), "name is null");
    assertRefused(() -> IntervalFields.of("clip#interval", Interval.all()), "reserved");
    try (TestIndex index = index(CLIP, config())) {
      index.writer().addDocument(IntervalFields.of("clip", Interval.at(1)));
      assertRefused(
          () -> index.searcher().count(CLIP.query(broad(Relation.WITHIN))),
          "no vectors",
          "IntervalConditionQuery");
    }
  }
}
