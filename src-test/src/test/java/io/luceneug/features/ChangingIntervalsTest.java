package io.luceneug.features;

import io.luceneug.interval.Relation;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BytesRef;
import org.junit.Test;

public class ChangingIntervalsTest extends IndexTestCase {

  @Test
  public void closingAnOpenIntervalIsSeenAtTheNextRefreshAndAfterAMerge() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.GRAPH))) {
      index.addSegment(
          rows(0, 4000).stream()
              .map(row -> new Row(row.id(), row.vector(), new Span(row.id(), Long.MAX_VALUE)))
              .toList());
      float[] fact = index.rows().get(7).vector();
      Question now = Question.of(fact, 1, Relation.CONTAINS, new Span(5000, 5000));
      Question then = Question.of(fact, 1, Relation.CONTAINS, new Span(2500, 2500));
      assertEquals(List.of(7), index.check(now).ids());
      IndexSearcher stale = index.searcher();

      index.add(new Row(7, fact, new Span(7, 3000)));
      assertEquals(7, BruteForce.search(stale, CLIP.query(now)).get(0).id());
      for (int segments : new int[] {2, 1}) {
        index.writer().forceMerge(segments);
        assertTrue(index.check(now).walked());
        assertFalse(index.check(now).ids().contains(7));
        assertEquals(List.of(7), index.check(then).ids());
      }
    }
  }

  @Test
  public void deletingByWindowPassesOverASegmentWithoutIntervals() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(List.of(new Row(0, target(), new Span(1, 2))));
      index.addSegment(List.of(new Row(1, target(), null)));
      Question early = Question.of(target(), 1, Relation.WITHIN, new Span(0, 5));
      index.writer().deleteDocuments(CLIP.condition(early));
      IndexReader reader = index.searcher().getIndexReader();
      assertEquals(1, reader.numDocs());
      assertEquals(1, Row.idOf(reader, reader.maxDoc() - 1));
    }
  }

  @Test
  public void anIntervalCannotBeUpdatedBehindTheGraphsBack() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(rows(0, 3));
      for (int writer = 0; writer < 2; writer++) {
        assertRefused(
            () ->
                index
                    .writer()
                    .updateBinaryDocValue(Row.term(0), "clip#interval", new BytesRef(new byte[16])),
            "clip#interval");
        index.reconfigure(config());
      }
    }
  }
}
