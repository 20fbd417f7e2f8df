package io.luceneug.answers;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.interval.Timeline;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Retention;
import io.luceneug.testing.Span;
import io.luceneug.testing.Tenants;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    List<Retention> retentions = new ArrayList<>(List.of(Retention.values()));
    Collections.shuffle(retentions, random);
    for (Timeline unit : Timeline.values()) {
      QueryCache cache = new LRUQueryCache(100, 1 << 22, leaf -> true, Float.POSITIVE_INFINITY);
      try (Directory directory = new ByteBuffersDirectory();
          RevisionHistory history =
              new RevisionHistory(directory, unit, retentions.removeLast(), random)) {
        // A few windows come again and again, so that the cache serves them.
        List<Interval> usual = List.of(history.window(), history.window());
        for (int step = 0; step < STEPS; step++) {
          for (RevisionHistory.View view : history.step()) {
            IndexSearcher searcher = new IndexSearcher(view.reader());
            searcher.setQueryCache(cache);
            searcher.setQueryCachingPolicy(ALWAYS_CACHE);
            Interval window = random.nextBoolean() ? usual.get(step % 2) : history.window();
            Span nanos = history.inNanos(window);
            check(searcher, factsOf(view, false), window, nanos);
            check(Retention.softDeletedIn(view.reader()), factsOf(view, true), window, nanos);
          }
        }
      }
    }
  }

  private static Map<Integer, RevisionHistory.Fact> factsOf(
      RevisionHistory.View view, boolean softDeleted) {
    Map<Integer, RevisionHistory.Fact> facts = new TreeMap<>(view.facts());
    facts.values().removeIf(fact -> fact.softDeleted() != softDeleted);
    return facts;
  }

  private void check(
      IndexSearcher searcher, Map<Integer, RevisionHistory.Fact> facts, Interval window, Span nanos)
      throws IOException {
    assertEquals(facts.size(), searcher.getIndexReader().numDocs());
    Relation relation = Question.RELATIONS.get(random.nextInt(3));
    Predicate<RevisionHistory.Fact> matches = fact -> fact.matches(relation, nanos);
    for (String name : List.of(RevisionHistory.CLIP, RevisionHistory.BARE)) {
      assertHits(searcher, new IntervalConditionQuery(name, relation, window), facts, matches);
    }
    Query knn =
        IntervalKnnQuery.of(
            RevisionHistory.CLIP, RevisionHistory.VECTOR, 10_000, relation, window, null);
    assertHits(searcher, knn, facts, matches.and(RevisionHistory.Fact::hasVector));

    Tenants.Choice tenants = Tenants.any(random);
    Map<Integer, RevisionHistory.Fact> theirs = new TreeMap<>(facts);
    theirs.keySet().removeIf(id -> !tenants.passes().test(id));
    Query filtered =
        IntervalKnnQuery.of(
            RevisionHistory.CLIP,
            RevisionHistory.VECTOR,
            10_000,
            relation,
            window,
            tenants.filter());
    assertHits(searcher, filtered, theirs, matches.and(RevisionHistory.Fact::hasVector));
  }

  private static void assertHits(
      IndexSearcher searcher,
      Query query,
      Map<Integer, RevisionHistory.Fact> facts,
      Predicate<RevisionHistory.Fact> matches)
      throws IOException {
    List<Integer> expected =
        facts.keySet().stream().filter(id -> matches.test(facts.get(id))).toList();
    assertEquals(
        query.toString(),
        expected,
        BruteForce.search(searcher, query).stream().map(BruteForce.Scored::id).sorted().toList());
    // Only a search without scores goes through the cache.
    assertEquals(query.toString(), expected.size(), searcher.count(query));
  }
}
