package io.luceneug.plan;

import static io.luceneug.plan.Route.CLUSTERS;
import static io.luceneug.plan.Route.CLUSTERS_THEN_WALK;
import static io.luceneug.plan.Route.EXACT_SCAN;
import static io.luceneug.plan.Route.FINE_CODE_SCAN;
import static io.luceneug.plan.Route.GRAPH_SEARCH;
import static io.luceneug.plan.Route.ONE_BIT_SCAN;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.luceneug.hits.Goal;
import io.luceneug.hits.WeightedScore;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Test;

/**
 * The choices for a segment of a million vectors, far enough from any border to hold on every
 * kernel.
 */
public class PlannerTest {
  private static final int NODES = 1_000_000;
  private static final int LEAST_WINDOW = NODES / 6;
  private static final Goal TEN = Goal.nearest(10);
  private static final Planner DEFAULT = new Planner(TEN, Effort.DEFAULT);
  private static final Effort GRAPH = Effort.DEFAULT.withGraphSearch();

  /** What a segment holds beside its vectors. */
  private record Index(int dimension, boolean codes, int clusters, int leastWindow) {
    SourceStats window(int matches) {
      return filtered(matches, matches);
    }

    SourceStats filtered(int matches, int candidates) {
      return new SourceStats(
          NODES,
          matches,
          candidates,
          candidates,
          0,
          dimension,
          4 * dimension,
          codes ? dimension / 2 + 8 : 0,
          codes ? 1 : 0,
          clusters,
          leastWindow,
          1,
          true,
          false);
    }
  }

  private static final Index USUAL = new Index(128, true, 1000, LEAST_WINDOW);
  private static final Index PAPER = new Index(128, true, 1000, 0);
  private static final Index BARE_GRAPH = new Index(128, false, 0, 0);

  @Test
  public void aGrowingWindowGoesFromAnExactScanToTheWalkInAnyDimension() {
    for (int dimension : new int[] {128, 1024, 3072}) {
      Index index = new Index(dimension, true, 1000, LEAST_WINDOW);
      assertEquals(
          List.of(EXACT_SCAN, ONE_BIT_SCAN, CLUSTERS_THEN_WALK),
          Stream.of(150, 3000, LEAST_WINDOW)
              .map(matches -> route(DEFAULT, index.window(matches)))
              .toList());
    }
  }

  @Test
  public void theFewDocumentsOfAFilterAreListedHoweverWideTheWindow() {
    assertEquals(FINE_CODE_SCAN, route(DEFAULT, USUAL.filtered(500_000, 500)));
    assertEquals(EXACT_SCAN, route(DEFAULT, USUAL.filtered(500_000, 100)));
  }

  @Test
  public void aWindowNarrowerThanTheGraphWasBuiltForIsWalkedOnlyWhereCodesAreLong() {
    assertEquals(CLUSTERS, route(DEFAULT, USUAL.window(40_000)));
    Index wide = new Index(1024, true, 1000, LEAST_WINDOW);
    assertEquals(CLUSTERS_THEN_WALK, route(DEFAULT, wide.window(40_000)));
    Index withoutEdges = new Index(1024, true, 1000, SourceStats.NO_GRAPH);
    assertEquals(CLUSTERS, route(DEFAULT, withoutEdges.window(NODES)));
  }

  @Test
  public void aSegmentWithFewMatchesScansItsClustersIfTheOthersHaveMany() {
    SourceStats small =
        new SourceStats(
            5000, 4000, 4000, 4000, 0, 128, 512, 72, 1, 12, SourceStats.NO_GRAPH, 0, true, false);
    assertEquals(ONE_BIT_SCAN, route(new Planner(TEN, Effort.DEFAULT.withBeamWidth(200)), small));
    assertEquals(CLUSTERS, DEFAULT.route(small, 300_000));
  }

  @Test
  public void aBeamThatWouldMeetMostMatchesScansThemAll() {
    Planner wide = new Planner(TEN, Effort.DEFAULT.withBeamWidth(20_000));
    assertEquals(ONE_BIT_SCAN, route(wide, USUAL.window(100_000)));
    assertEquals(EXACT_SCAN, route(wide, USUAL.window(20_000)));
  }

  @Test
  public void anExactSearchScansWhateverElseIsAsked() {
    assertEquals(EXACT_SCAN, route(new Planner(TEN, GRAPH.withExactSearch()), PAPER.window(NODES)));
  }

  @Test
  public void aGraphSearchTakesEveryWindowThatTheGraphWasBuiltFor() {
    Planner planner = new Planner(TEN, GRAPH);
    assertEquals(GRAPH_SEARCH, route(planner, PAPER.window(3)));
    assertEquals(GRAPH_SEARCH, route(planner, USUAL.filtered(LEAST_WINDOW, 1000)));
    assertEquals(EXACT_SCAN, route(planner, USUAL.window(LEAST_WINDOW - 1)));
    assertEquals(
        EXACT_SCAN, route(planner, new Index(128, true, 1000, SourceStats.NO_GRAPH).window(NODES)));
  }

  @Test
  public void aGraphSearchLeavesToAScanWhatOneBeamCannotHold() {
    double none = WeightedScore.NONE;
    double first = Double.POSITIVE_INFINITY;
    for (Goal goal :
        List.of(
            new Goal(10, 0.5, first, false, false),
            new Goal(10, none, 0.5, false, false),
            new Goal(10, none, first, true, false),
            new Goal(10, none, first, false, true))) {
      assertEquals(EXACT_SCAN, route(new Planner(goal, GRAPH), PAPER.window(NODES)));
    }
  }

  @Test
  public void anOldSegmentWithOnlyAGraphIsWalkedIfTheCallerChoseABeam() {
    Planner chosen = new Planner(TEN, Effort.DEFAULT.withBeamWidth(50));
    assertEquals(EXACT_SCAN, route(DEFAULT, BARE_GRAPH.window(NODES)));
    assertEquals(GRAPH_SEARCH, route(chosen, BARE_GRAPH.window(NODES)));
    assertEquals(EXACT_SCAN, route(chosen, BARE_GRAPH.window(300)));
  }

  @Test
  public void theScanBeforeAWalkIsShorterThanOneAloneAndGrowsWithTheBeam() {
    for (Index index :
        List.of(
            USUAL,
            new Index(1024, true, 1000, LEAST_WINDOW),
            new Index(128, false, 12_000, LEAST_WINDOW))) {
      SourceStats source = index.window(NODES);
      double last = 1;
      for (int beam = 10; beam < 2000; beam += beam / 3) {
        Planner planner = new Planner(TEN, Effort.DEFAULT.withBeamWidth(beam));
        double beforeWalk = planner.probeMultiplier(CLUSTERS_THEN_WALK, source, 1);
        double amongSegments = planner.probeMultiplier(CLUSTERS_THEN_WALK, source, 0.1);
        double withFewEdges =
            planner.probeMultiplier(CLUSTERS_THEN_WALK, index.window(LEAST_WINDOW / 3), 1);
        double alone = planner.probeMultiplier(CLUSTERS, source, 1);
        assertTrue(
            (last < beforeWalk || (!index.codes && last <= beforeWalk + 1e-9))
                && beforeWalk < amongSegments
                && amongSegments < alone);
        assertTrue(beforeWalk < withFewEdges && withFewEdges < alone);
        last = beforeWalk;
      }
    }
  }

  @Test
  public void roundsGrowUntilTheWantedProbesAreDone() {
    List<Integer> ends = new ArrayList<>();
    for (int done = 0; DEFAULT.endOfRound(done, 49.5, 1) > done; done = ends.getLast()) {
      ends.add(DEFAULT.endOfRound(done, 49.5, 1));
    }
    assertEquals(List.of(2, 8, 26, 50), ends);
    assertEquals("a probe for each source", 59, DEFAULT.endOfRound(49, 49.5, 10));
  }

  @Test
  public void aConditionIsTestedIfManyPassAndListedIfFewDo() {
    for (double share : new double[] {0.5, 0.0001}) {
      double listing = CostModel.nanosToList(NODES, share, false);
      assertEquals(
          share == 0.5,
          CostModel.isCheaperToTest(10, NODES, share, CostModel.TEST_DOCUMENT, listing));
    }
    double half = CostModel.nanosToList(NODES, 0.5, false);
    assertTrue(
        "few matches, of which none may pass",
        CostModel.isCheaperToTest(10, 500, 0, CostModel.TEST_DOCUMENT, half));
    assertFalse(CostModel.isCheaperToTest(10, NODES, 0, CostModel.TEST_DOCUMENT, half));
  }

  private static Route route(Planner planner, SourceStats only) {
    return planner.route(only, only.candidates());
  }
}
