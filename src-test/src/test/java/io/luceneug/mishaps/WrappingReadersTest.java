package io.luceneug.mishaps;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.lucene104.Lucene104HnswScalarQuantizedVectorsFormat;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.tests.index.AssertingDirectoryReader;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.Test;

/** Readers that wrap a segment, or stand in for one. */
public class WrappingReadersTest extends IndexTestCase {
  @Test
  public void noLiveDocsOrIteratorPassesToAnotherThread() throws IOException {
    try (TestIndex index = index(CLIP, config(Codec.getDefault()));
        ExecutorService threads = Executors.newFixedThreadPool(2)) {
      index.addSegment(rows(0, 300));
      for (Parts parts : Parts.values()) {
        index.reconfigure(config(parts));
        index.addSegment(rows(index.rows().size(), 1500));
      }
      index.deleteIf(row -> row.id() % 7 == 0);
      try (DirectoryReader reader =
          new AssertingDirectoryReader(DirectoryReader.open(index.writer()))) {
        IndexSearcher searcher = new IndexSearcher(reader, threads);
        for (int i = 0; i < 12; i++) {
          Question question = broad(Relation.OVERLAPS).amongMultiplesOf(i % 3);
          UnaryOperator<IntervalKnnQuery> options =
              i % 2 == 0 ? DEFAULTS : IntervalKnnQuery::withExactSearch;
          assertEquals(
              index.check(question, options).ids(),
              index.truth().check(searcher, question, options).ids());
        }
      }
    }
  }

  @Test
  public void aReaderThatWatchesTheClockChangesNoHitAndNoScore() throws IOException {
    for (IndexWriterConfig config :
        List.of(
            config(),
            config(UnifiedGraphVectorsFormat.builder().quantizationBits(0)),
            config(
                TestUtil.alwaysKnnVectorsFormat(
                    new Lucene104HnswScalarQuantizedVectorsFormat())))) {
      try (TestIndex index = index(CLIP, config)) {
        index.addSegment(rows(0, 3000));
        IndexSearcher bare = index.searcher();
        IndexSearcher watched = watched(bare, false);
        for (int i = 0; i < 30; i++) {
          Question question = broad(Question.RELATIONS.get(i % 3)).amongMultiplesOf(i % 4);
          IntervalKnnQuery knn = CLIP.query(question);
          for (Query query : List.of(knn, NARROW.apply(knn), CLIP.condition(question))) {
            assertEquals(BruteForce.search(bare, query), BruteForce.search(watched, query));
          }
          index.truth().check(watched, question);
        }
      }
    }
  }

  @Test
  public void everyQueryStopsWhenThatReadersTimeIsUp() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(rows(0, 1000));
      IndexSearcher late = watched(index.searcher(), true);
      Question question = broad(Relation.OVERLAPS);
      for (Query query : List.of(CLIP.condition(question), CLIP.query(question))) {
        expectThrows(ExitableDirectoryReader.ExitingReaderException.class, () -> late.count(query));
      }
    }
  }

  @Test
  public void aReaderThatSortsASegmentGivesExactAnswers() throws IOException {
    for (VectorEncoding encoding : VectorEncoding.values()) {
      VectorField field = new VectorField("clip", encoding, CLIP.similarity(), CLIP.kind());
      try (TestIndex index = index(field, config())) {
        index.add(new Row(-1, null, null));
        index.addSegment(rows(0, 600));
        index.deleteIf(row -> row.id() % 7 == 0);
        for (int i = 0; i < 20; i++) {
          Question question = Question.any(target(), random);
          assertEquals(
              1, index.truth().check(sorted(index), question.amongMultiplesOf(i % 4)).recall(), 0);
          assertEquals(
              index.truth().rank(question).size(), sorted(index).count(field.condition(question)));
        }
      }
    }
  }

  @Test
  public void aMemoryIndexTakesAnIntervalWithoutAVector() {
    MemoryIndex memory =
        MemoryIndex.fromDocument(IntervalFields.of("recorded", Interval.of(2, 3)), null);
    for (Relation relation : Relation.values()) {
      Query query = new IntervalConditionQuery("recorded", relation, Interval.of(1, 4));
      assertEquals(relation == Relation.CONTAINS ? 0 : 1, memory.search(query), 0);
    }
  }

  @Test
  public void aMemoryIndexMatchesWindowsOfEitherKind() {
    float[] vector = {1, 2};
    for (Interval interval : List.of(Interval.of(2, 3), Interval.ofDoubles(1.5, 3.5))) {
      MemoryIndex memory =
          MemoryIndex.fromDocument(
              IntervalVectorFields.of("clip", vector, CLIP.similarity(), interval), null);
      for (Interval window : List.of(Interval.of(1, 4), Interval.ofDoubles(0.5, 4.5))) {
        for (Relation relation : Relation.values()) {
          float score = relation == Relation.CONTAINS ? 0 : 1;
          assertEquals(
              score, memory.search(new IntervalConditionQuery("clip", relation, window)), 0);
          assertEquals(
              score,
              memory.search(IntervalKnnQuery.of("clip", vector, 1, relation, window, null)),
              0);
        }
      }
    }
  }

  /** Such a reader asserts that it need not sort a field's doc values twice, so it serves once. */
  private static IndexSearcher sorted(TestIndex index) throws IOException {
    return new IndexSearcher(
        SortingCodecReader.wrap(
            (CodecReader) getOnlyLeafReader(index.searcher().getIndexReader()),
            new Sort(new SortField(Row.ID, SortField.Type.LONG, true))));
  }

  private static IndexSearcher watched(IndexSearcher searcher, boolean late) throws IOException {
    IndexSearcher watched =
        new IndexSearcher(
            ExitableDirectoryReader.wrap((DirectoryReader) searcher.getIndexReader(), () -> late));
    watched.setQueryCache(null);
    return watched;
  }
}
