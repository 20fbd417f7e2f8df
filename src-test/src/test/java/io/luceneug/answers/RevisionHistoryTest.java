package io.luceneug.answers;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.interval.Timeline;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Span;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCache;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.Test;

public class RevisionHistoryTest extends IndexTestCase {
  private static final int STEPS = 50;

  @Test
  public void everyOpenReaderMatchesItsOwnIntervals() throws IOException {
    for (Timeline unit : Timeline.values()) {
      QueryCache cache = new LRUQueryCache(100, 1 << 22, leaf -> true, Float.POSITIVE_INFINITY);
      try (Directory directory = new ByteBuffersDirectory();
          RevisionHistory history = new RevisionHistory(directory, unit, random)) {
        // A few windows come again and again, so that the cache serves them.
        List<Interval> usual = List.of(history.window(), history.window());
        for (int step = 0; step < STEPS; step++) {
          for (RevisionHistory.View view : history.step()) {
            IndexSearcher searcher = new IndexSearcher(view.reader());
            searcher.setQueryCache(cache);
            searcher.setQueryCachingPolicy(ALWAYS_CACHE);
            assertEquals(view.facts().size(), view.reader().numDocs());
            Interval window = random.nextBoolean() ? usual.get(step % 2) : history.window();
            check(searcher, view, window, history.inNanos(window));
          }
        }
      }
    }
  }

  private void check(IndexSearcher searcher, RevisionHistory.View view, Interval window, Span nanos)
      throws IOException {
    Relation relation = Question.RELATIONS.get(random.nextInt(3));
    Predicate<RevisionHistory.Fact> matches = fact -> fact.matches(relation, nanos);
    for (String name : List.of(RevisionHistory.CLIP, RevisionHistory.BARE)) {
      assertHits(searcher, new IntervalConditionQuery(name, relation, window), view, matches);
    }
    Query knn =
        IntervalKnnQuery.of(
            RevisionHistory.CLIP, RevisionHistory.VECTOR, 10_000, relation, window, null);
    assertHits(searcher, knn, view, matches.and(RevisionHistory.Fact::hasVector));
  }

  private static void assertHits(
      IndexSearcher searcher,
      Query query,
      RevisionHistory.View view,
      Predicate<RevisionHistory.Fact> matches)
      throws IOException {
    List<Integer> expected =
        view.facts().keySet().stream().filter(id -> matches.test(view.facts().get(id))).toList();
    assertEquals(
        query.toString(),
        expected,
        BruteForce.search(searcher, query).stream().map(BruteForce.Scored::id).sorted().toList());
    // Only a search without scores goes through the cache.
    assertEquals(query.toString(), expected.size(), searcher.count(query));
  }
}
