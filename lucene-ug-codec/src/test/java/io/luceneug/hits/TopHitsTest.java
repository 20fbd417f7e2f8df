package io.luceneug.hits;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.plan.Effort;
import io.luceneug.plan.Planner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.Test;

/** The heap, against a sort of everything that it was offered. */
public class TopHitsTest {
  private record Entry(double score, int id, long group) {}

  private static final Comparator<Entry> BEST_FIRST =
      Comparator.comparingDouble(Entry::score).reversed().thenComparingInt(Entry::id);

  private final Random random = new Random(1);

  @Test
  public void keepsTheHitsOfEarlierPagesAndTheNextKThatReachTheThreshold() {
    for (Goal goal : goals(false)) {
      List<Entry> entries = draw();
      assertDrains(goal, hits(entries, goal), offer(entries, new TopHits(goal)));
    }
  }

  @Test
  public void keepsOnlyTheBestOfEachGroup() {
    for (Goal goal : goals(true)) {
      List<Entry> entries = draw();
      assertDrains(goal, hits(entries, goal), offer(entries, new TopHits(goal)));
    }
  }

  /** A group whose best turns out to be earlier frees a place, when runners-up are already gone. */
  @Test
  public void aPageOfGroupsMayEndEarlyAtItsMinimumScoreButSkipsNoHit() {
    int endedEarly = 0;
    for (int i = 0; i < 300; i++) {
      Goal goal = new Goal(1 + i % 20, i % 3 == 0 ? -10 : WeightedScore.NONE, 13, true, false);
      List<Entry> entries = draw();
      List<Entry> hits = hits(entries, goal);
      TopHits top = offer(entries, new TopHits(goal));
      int size = Math.min(top.size(), hits.size());
      if (size < hits.size()) {
        assertTrue(
            top.minCompetitiveScore() > goal.threshold()
                && top.minCompetitiveScore() >= hits.get(size).score());
        endedEarly++;
      }
      assertDrains(goal, hits.subList(0, size), top);
    }
    assertTrue(endedEarly > 0);
  }

  @Test
  public void theHitsOfTwoHalvesAddUpToThoseOfTheWhole() {
    for (boolean grouped : new boolean[] {false, true}) {
      for (Goal goal : goals(grouped)) {
        List<Entry> entries = draw();
        List<Entry> second = entries.subList(100, entries.size());
        TopHits whole = offer(entries.subList(0, 100), new TopHits(goal));
        TopHits other = offer(second, new TopHits(goal));
        whole.addAll(other);
        assertDrains(goal, hits(entries, goal), whole);
        assertDrains(goal, hits(second, goal), other);
      }
    }
  }

  @Test
  public void theMinimumScoreIsTheThresholdUntilItIsFullAndThenItsWorstScore() {
    for (Goal goal : goals(false)) {
      List<Entry> entries = draw().subList(0, 60);
      TopHits top = new TopHits(goal);
      for (int count = 1; count <= entries.size(); count++) {
        offer(entries.subList(count - 1, count), top);
        List<Entry> hits = hits(entries.subList(0, count), goal);
        boolean full =
            hits.stream().filter(hit -> hit.score() < goal.earlier()).count() == goal.k();
        assertEquals(
            full ? hits.getLast().score() : goal.threshold(), top.minCompetitiveScore(), 0);
      }
    }
  }

  @Test
  public void aBeamKeepsRunnersUpAndAtMostItsWidthBelowTheThreshold() {
    int width = 25;
    for (Goal goal : goals(false)) {
      if (expectedHits(goal) <= width) {
        List<Entry> entries = draw();
        int room = (int) Math.min(entries.size(), (long) goal.k() + width - expectedHits(goal));
        long above = entries.stream().filter(entry -> entry.score() >= goal.threshold()).count();
        List<Entry> expected =
            hits(entries, new Goal(room, WeightedScore.NONE, goal.earlier(), false, false)).stream()
                .limit(above + width)
                .toList();
        assertDrains(
            goal, expected, offer(entries, TopHits.ofWidth(goal, expectedHits(goal), width)));
      }
    }
  }

  @Test
  public void aScoreThatIsNotANumberIsNoHit() {
    TopHits top = new TopHits(Goal.nearest(3));
    top.add(Double.NaN, 0, 0);
    assertEquals(0, top.size());
  }

  private static int expectedHits(Goal goal) {
    return new Planner(goal, Effort.DEFAULT).expectedHits();
  }

  private static List<Goal> goals(boolean grouped) {
    List<Goal> goals = new ArrayList<>();
    for (int k : new int[] {1, 2, 17, 100, Integer.MAX_VALUE}) {
      for (double threshold : new double[] {WeightedScore.NONE, -10, 12, 50}) {
        goals.add(new Goal(k, threshold, Double.POSITIVE_INFINITY, grouped, false));
        if (!grouped) {
          goals.add(new Goal(k, threshold, 18, false, false));
          goals.add(new Goal(k, threshold, 13, false, false));
        }
      }
    }
    return goals;
  }

  /** Many scores tie. */
  private List<Entry> draw() {
    List<Entry> entries = new ArrayList<>();
    for (int id = 0; id < 200; id++) {
      entries.add(new Entry(random.nextInt(-20, 20), id, (long) random.nextInt(60) << 32));
    }
    Collections.shuffle(entries, random);
    return entries;
  }

  private static List<Entry> hits(List<Entry> entries, Goal goal) {
    Set<Long> groups = new HashSet<>();
    List<Entry> hits = new ArrayList<>();
    int onThisPage = 0;
    for (Entry entry : entries.stream().sorted(BEST_FIRST).toList()) {
      if (onThisPage < goal.k()
          && entry.score() >= goal.threshold()
          && (!goal.grouped() || groups.add(entry.group()))) {
        hits.add(entry);
        onThisPage += entry.score() < goal.earlier() ? 1 : 0;
      }
    }
    return hits;
  }

  private static TopHits offer(List<Entry> entries, TopHits top) {
    entries.forEach(entry -> top.add(entry.score(), entry.id(), entry.group()));
    return top;
  }

  private static void assertDrains(Goal goal, List<Entry> expected, TopHits top) {
    Hits hits = top.drain();
    assertArrayEquals(
        goal.toString(), expected.stream().mapToInt(Entry::id).toArray(), hits.docs());
    assertArrayEquals(expected.stream().mapToDouble(Entry::score).toArray(), hits.scores(), 0);
  }
}
