package io.luceneug.server;

import io.luceneug.interval.Relation;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.Vectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.IOUtils;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/** Lucene 13202. The timeout expires after some polls, so that no test depends on a clock. */
public class TimeoutTest extends IndexTestCase {
  private static TestIndex floats;
  private static TestIndex codes;
  private static TestIndex stock;

  @BeforeClass
  public static void build() throws IOException {
    List<Row> rows = Spans.UNIFORM.rows(0, 3000, Vectors.SPREAD, new Random(random().nextLong()));
    floats = index(CLIP, config(Parts.GRAPH));
    codes = index(CLIP, config(Parts.CODES));
    stock = index(CLIP, config(Codec.getDefault()));
    for (TestIndex index : List.of(floats, codes, stock)) {
      index.addSegment(rows);
    }
  }

  @AfterClass
  public static void close() throws IOException {
    IOUtils.close(floats, codes, stock);
    floats = null;
    codes = null;
    stock = null;
  }

  @Test
  public void aTimeoutStopsAWalk() throws IOException {
    checkStops(floats, 10, SegmentProfile.Plan.GRAPH);
  }

  @Test
  public void aTimeoutStopsAScan() throws IOException {
    checkStops(floats, 2000, SegmentProfile.Plan.SCAN);
    checkStops(codes, 10, SegmentProfile.Plan.GRAPH);
    checkStops(stock, 10, SegmentProfile.Plan.DOC_VALUES_SCAN);
  }

  @Test
  public void aTimeoutStopsAStockQuery() throws IOException {
    for (int k : new int[] {200, 2000}) {
      // A stock query searches while it is rewritten.
      Query partial = expiringAfter(floats, 3).rewrite(CLIP.stockQuery(target(), k, null));
      assertTrue(floats.searcher().count(partial) < k);
    }
  }

  @Test
  public void aTimeoutThatNeverExpiresChangesNothing() throws IOException {
    Question question = broad(Relation.OVERLAPS);
    IndexSearcher searcher = expiringAfter(floats, Integer.MAX_VALUE);
    assertEquals(floats.check(question).ids(), floats.truth().check(searcher, question).ids());
    assertFalse(searcher.timedOut());
  }

  private void checkStops(TestIndex index, int k, SegmentProfile.Plan plan) throws IOException {
    Question question = Question.of(target(), k, Relation.OVERLAPS, new Span(500, 9500));
    Answer whole = index.check(question);
    assertEquals(List.of(plan), whole.plans());
    for (int polls : new int[] {0, 1, 5}) {
      IndexSearcher searcher = expiringAfter(index, polls);
      List<SegmentProfile> profiles = new ArrayList<>();
      List<BruteForce.Scored> hits =
          BruteForce.search(searcher, CLIP.query(question).withProfiler(profiles::addAll));
      assertTrue(searcher.timedOut());
      BruteForce.checkMatches("timed out", hits, index.truth().rank(question));
      assertTrue(profiles.toString(), 2 * profiles.get(0).vectorsScored() <= whole.vectorsScored());
    }
  }

  private static IndexSearcher expiringAfter(TestIndex index, int polls) throws IOException {
    IndexSearcher searcher = index.searcher();
    AtomicInteger left = new AtomicInteger(polls);
    searcher.setTimeout(() -> left.getAndDecrement() <= 0);
    return searcher;
  }
}
