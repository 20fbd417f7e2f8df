package io.luceneug.nearest.hits;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.Test;

/** The heap, against a sort of everything that it was offered. */
public class LeadersTest {
  private record Entry(double rank, int id, long group) {}

  private static final Comparator<Entry> BEST_FIRST =
      Comparator.comparingDouble(Entry::rank).reversed().thenComparingInt(Entry::id);

  private final Random random = new Random(1);

  @Test
  public void keepsTheHitsOfEarlierPagesAndTheNextKThatReachTheThreshold() {
    for (Goal goal : goals(false)) {
      List<Entry> entries = draw();
      assertDrains(goal, hits(entries, goal), offer(entries, new Leaders(goal)));
    }
  }

  @Test
  public void keepsOnlyTheBestOfEachGroup() {
    for (Goal goal : goals(true)) {
      List<Entry> entries = draw();
      assertDrains(goal, hits(entries, goal), offer(entries, new Leaders(goal)));
    }
  }

  /** A group whose best turns out to be earlier frees a place, when runners-up are already gone. */
  @Test
  public void aPageOfGroupsMayEndEarlyAtItsFloorButSkipsNoHit() {
    int endedEarly = 0;
    for (int i = 0; i < 300; i++) {
      Goal goal = new Goal(1 + i % 20, i % 3 == 0 ? -10 : Rank.NONE, 13, true);
      List<Entry> entries = draw();
      List<Entry> hits = hits(entries, goal);
      Leaders leaders = offer(entries, new Leaders(goal));
      int size = Math.min(leaders.size(), hits.size());
      if (size < hits.size()) {
        assertTrue(leaders.floor() > goal.threshold() && leaders.floor() >= hits.get(size).rank());
        endedEarly++;
      }
      assertDrains(goal, hits.subList(0, size), leaders);
    }
    assertTrue(endedEarly > 0);
  }

  @Test
  public void theLeadersOfTwoHalvesAddUpToThoseOfTheWhole() {
    for (boolean grouped : new boolean[] {false, true}) {
      for (Goal goal : goals(grouped)) {
        List<Entry> entries = draw();
        List<Entry> second = entries.subList(100, entries.size());
        Leaders whole = offer(entries.subList(0, 100), new Leaders(goal));
        Leaders other = offer(second, new Leaders(goal));
        whole.addAll(other);
        assertDrains(goal, hits(entries, goal), whole);
        assertDrains(goal, hits(second, goal), other);
      }
    }
  }

  @Test
  public void theFloorIsTheThresholdUntilItIsFullAndThenItsWorstRank() {
    for (Goal goal : goals(false)) {
      List<Entry> entries = draw().subList(0, 60);
      Leaders leaders = new Leaders(goal);
      for (int count = 1; count <= entries.size(); count++) {
        offer(entries.subList(count - 1, count), leaders);
        List<Entry> hits = hits(entries.subList(0, count), goal);
        boolean full = hits.stream().filter(hit -> hit.rank() < goal.earlier()).count() == goal.k();
        assertEquals(full ? hits.getLast().rank() : goal.threshold(), leaders.floor(), 0);
      }
    }
  }

  @Test
  public void aBeamKeepsRunnersUpAndAtMostItsWidthBelowTheThreshold() {
    int width = 25;
    for (Goal goal : goals(false)) {
      if (goal.expectedHits() <= width) {
        List<Entry> entries = draw();
        int room = (int) Math.min(entries.size(), (long) goal.k() + width - goal.expectedHits());
        long above = entries.stream().filter(entry -> entry.rank() >= goal.threshold()).count();
        List<Entry> expected =
            hits(entries, new Goal(room, Rank.NONE, goal.earlier(), false)).stream()
                .limit(above + width)
                .toList();
        assertDrains(goal, expected, offer(entries, Leaders.ofWidth(goal, width)));
      }
    }
  }

  @Test
  public void aRankThatIsNotANumberIsNoHit() {
    Leaders leaders = new Leaders(Goal.nearest(3));
    leaders.add(Double.NaN, 0, 0);
    assertEquals(0, leaders.size());
  }

  private static List<Goal> goals(boolean grouped) {
    List<Goal> goals = new ArrayList<>();
    for (int k : new int[] {1, 2, 17, 100, Integer.MAX_VALUE}) {
      for (double threshold : new double[] {Rank.NONE, -10, 12, 50}) {
        goals.add(new Goal(k, threshold, Double.POSITIVE_INFINITY, grouped));
        if (!grouped) {
          goals.add(new Goal(k, threshold, 18, false));
          goals.add(new Goal(k, threshold, 13, false));
        }
      }
    }
    return goals;
  }

  /** Many ranks tie. */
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
          && entry.rank() >= goal.threshold()
          && (!goal.grouped() || groups.add(entry.group()))) {
        hits.add(entry);
        onThisPage += entry.rank() < goal.earlier() ? 1 : 0;
      }
    }
    return hits;
  }

  private static Leaders offer(List<Entry> entries, Leaders leaders) {
    entries.forEach(entry -> leaders.add(entry.rank(), entry.id(), entry.group()));
    return leaders;
  }

  private static void assertDrains(Goal goal, List<Entry> expected, Leaders leaders) {
    Hits hits = leaders.drain();
    assertArrayEquals(
        goal.toString(), expected.stream().mapToInt(Entry::id).toArray(), hits.docs());
    assertArrayEquals(expected.stream().mapToDouble(Entry::rank).toArray(), hits.ranks(), 0);
  }
}
