package io.luceneug.search;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.interval.Timeline;
import io.luceneug.search.request.Operand;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.tests.search.QueryUtils;
import org.junit.Test;

public class QueryIdentityTest {
  private static final Interval WINDOW = Interval.of(1, 5);

  @Test
  public void queriesThatDifferInAnythingAreNotEqual() {
    List<Query> queries = variants();
    List<Query> again = variants();
    for (int i = 0; i < queries.size(); i++) {
      QueryUtils.checkEqual(queries.get(i), again.get(i));
      for (int j = 0; j < i; j++) {
        assertNotEquals(queries.get(i), queries.get(j));
        assertNotEquals(queries.get(i).toString(), queries.get(j).toString());
      }
    }
  }

  @Test
  public void windowsThatGrowByEvenStepsHaveDifferentHashCodes() {
    for (int step : new int[] {1, 31, 32, 961}) {
      long distinct =
          IntStream.range(0, 15_000)
              .map(i -> Interval.of(1_000_000 - i, 1_000_000 + (long) step * i).hashCode())
              .distinct()
              .count();
      assertTrue(distinct + " hash codes", distinct > 14_990);
    }
  }

  /** The JDK's hash sets fall back on this order, so that no choice of windows is quadratic. */
  @Test
  public void windowsAreOrderedByTheirEndpoints() {
    List<Operand> windows =
        Stream.of(Interval.of(-3, 9), Interval.of(1, 2), Interval.of(1, 5))
            .map(Operand::of)
            .toList();
    assertEquals(windows, windows.reversed().stream().sorted().toList());
  }

  @Test
  public void millisecondsAreNotPlainLongsToAQuery() {
    assertNotEquals(
        new IntervalConditionQuery("f", Relation.WITHIN, Interval.of(1, 5)),
        new IntervalConditionQuery("f", Relation.WITHIN, Timeline.MILLIS.of(1, 5)));
  }

  @Test
  public void theFactoryGivesTheQueryOfEachRelation() {
    float[] floats = {1};
    byte[] bytes = {1};
    assertEquals(
        new IntervalFilteredKnnQuery("f", floats, 3, WINDOW),
        IntervalKnnQuery.of("f", floats, 3, Relation.WITHIN, WINDOW, null));
    assertEquals(
        new IntervalStabbingKnnQuery("f", bytes, 3, WINDOW),
        IntervalKnnQuery.of("f", bytes, 3, Relation.CONTAINS, WINDOW, null));
    assertEquals(
        new IntervalOverlappingKnnQuery("f", bytes, 3, WINDOW),
        IntervalKnnQuery.of("f", bytes, 3, Relation.OVERLAPS, WINDOW, null));
  }

  @Test
  public void aQueryIsUnchangedByItsOptionsAndByItsCallersArray() {
    float[] target = {1, 2};
    IntervalKnnQuery query = new IntervalFilteredKnnQuery("f", target, 3, WINDOW);
    target[1] = 9;
    assertNotEquals(query, query.withBeamWidth(9).orWindow(Interval.at(7)));
    assertEquals(new IntervalFilteredKnnQuery("f", new float[] {1, 2}, 3, WINDOW), query);
  }

  private static List<Query> variants() {
    float[] target = {1, 2};
    IntervalKnnQuery base = new IntervalFilteredKnnQuery("f", target, 3, WINDOW);
    return List.of(
        base,
        new IntervalStabbingKnnQuery("f", target, 3, WINDOW),
        new IntervalOverlappingKnnQuery("f", target, 3, WINDOW),
        new IntervalFilteredKnnQuery("g", target, 3, WINDOW),
        new IntervalFilteredKnnQuery("f", new float[] {2, 2}, 3, WINDOW),
        new IntervalFilteredKnnQuery("f", new byte[] {1, 2}, 3, WINDOW),
        new IntervalFilteredKnnQuery("f", target, 4, WINDOW),
        new IntervalFilteredKnnQuery("f", target, 3, Interval.of(1, 6)),
        new IntervalFilteredKnnQuery("f", target, 3, Interval.ofDoubles(1, 5)),
        new IntervalFilteredKnnQuery("f", target, 3, WINDOW, new TermQuery(new Term("t", "a"))),
        new IntervalFilteredKnnQuery("f", target, 3, WINDOW, new TermQuery(new Term("t", "b"))),
        base.withBeamWidth(10),
        base.withBeamWidth(11),
        base.withOversampling(3),
        base.withExactSearch(),
        base.withGraphSearch(),
        base.withMinSimilarity(0.5f),
        base.withParents(leaf -> null),
        base.orWindow(Interval.at(9)),
        base.orWindow(Timeline.MICROS.of(9, 9)),
        base.withStartIn(WINDOW),
        base.withEndIn(WINDOW),
        base.withMaxHits(2),
        base.after(new ScoreDoc(1, 0.5f)),
        base.after(new ScoreDoc(2, 0.5f)),
        base.withDecay(Decay.linear(WINDOW, 2)),
        base.withDecay(Decay.gaussian(WINDOW, 2)),
        base.withDecay(Decay.gaussian(WINDOW, 2).fromStart()),
        base.withDecay(Decay.gaussian(WINDOW, Duration.ofNanos(2))),
        new IntervalConditionQuery("f", Relation.WITHIN, WINDOW),
        new IntervalConditionQuery("g", Relation.WITHIN, WINDOW),
        new IntervalConditionQuery("f", Relation.OVERLAPS, WINDOW),
        new IntervalConditionQuery("f", Relation.WITHIN, Interval.at(1)));
  }
}
