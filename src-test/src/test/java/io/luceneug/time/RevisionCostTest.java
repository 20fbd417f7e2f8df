package io.luceneug.time;

import io.luceneug.document.IntervalFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.interval.Timeline;
import io.luceneug.testing.Allocation;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.junit.Test;

public class RevisionCostTest extends IndexTestCase {
  private static final int DOCUMENTS = 20_000;
  private static final int DIMENSIONS = 8;
  private static final Span PAST = new Span(-5, -1);

  /** A few bit sets and buffers, and far less than a long for each revision. */
  private static final long SLACK = 48_000;

  @Test
  public void theFirstSearchAfterARefreshAllocatesForWhatChanged() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(rows(0, DOCUMENTS, DIMENSIONS));
      // Few match, since scoring allocates until the JVM has compiled it.
      Question question = Question.of(target(DIMENSIONS), 10, Relation.WITHIN, PAST);
      List<Query> queries = List.of(CLIP.query(question), CLIP.condition(question));
      long fresh = costOfOneMore(index, queries);

      // Half are in another unit, which a merge can convert.
      for (int id = 0; id < DOCUMENTS; id++) {
        Span span = Spans.UNIFORM.next(null, random);
        index.revise(id, span);
        if (id % 2 == 0) {
          Interval micros = Timeline.MICROS.of(span.start() * 1000, span.end() * 1000 + 999);
          index.writer().updateDocValues(Row.term(id), IntervalFields.revision("clip", micros));
        }
      }
      long beside = costOfOneMore(index, queries);
      assertTrue(beside + " bytes against " + fresh, beside < fresh + SLACK);
      index.check(Question.broad(target(DIMENSIONS), Relation.WITHIN, random));

      index.addSegment(rows(DOCUMENTS, 1, DIMENSIONS));
      index.writer().forceMerge(1);
      long builtIn = costOfOneMore(index, queries);
      assertTrue(builtIn + " bytes against " + fresh, builtIn < fresh + SLACK);
      index.check(Question.broad(target(DIMENSIONS), Relation.WITHIN, random));
    }
  }

  /** Returns the least of a few rounds, since the first also fills buffers and lists the rest. */
  private long costOfOneMore(TestIndex index, List<Query> queries) throws IOException {
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      index.revise(random.nextInt(DOCUMENTS), PAST);
      IndexSearcher searcher = index.searcher();
      searcher.setQueryCache(null);
      long bytes =
          Allocation.of(
              () -> {
                for (Query query : queries) {
                  assertTrue(searcher.search(query, 10).scoreDocs.length > 0);
                }
              });
      least = Math.min(least, bytes);
    }
    return least;
  }

  @Test
  public void eachOfManyOpenReadersListsItsRevisionsOnce() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(rows(0, 100));
      List<DirectoryReader> readers = new ArrayList<>();
      for (int id = 0; id < 8; id++) {
        index.revise(id, PAST);
        readers.add(DirectoryReader.open(index.writer()));
      }
      Query past = CLIP.query(Question.of(target(), 10, Relation.WITHIN, PAST));
      for (int i = 0; i < 24; i++) {
        Watched reader = new Watched(getOnlyLeafReader(readers.get(i % 8)));
        assertEquals(i % 8 + 1, new IndexSearcher(reader).count(past));
        assertEquals(i < 8 ? 1 : 0, reader.opened);
      }
      IOUtils.close(readers);
    }
  }

  /** Counts how often binary doc values are opened. It has no cache keys. */
  private static final class Watched extends FilterLeafReader {
    int opened;

    Watched(LeafReader reader) {
      super(reader);
    }

    @Override
    public BinaryDocValues getBinaryDocValues(String field) throws IOException {
      opened++;
      return super.getBinaryDocValues(field);
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
