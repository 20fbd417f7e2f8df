package io.luceneug.bench.measure;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.luceneug.bench.Fixtures;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Tag;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.IndexCache;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.method.ExactScan;
import io.luceneug.bench.method.IndexMethod;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.PostFilter;
import io.luceneug.bench.method.PreFilter;
import io.luceneug.bench.method.Rescored;
import io.luceneug.bench.schema.QuantizedStockSchema;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.IOUtils;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class MeterTest {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  private static final Corpus CORPUS = Fixtures.corpus(Fixtures.uniform(3000));
  private static final ExactAnswers WIDE =
      ExactAnswers.scan(CORPUS, Shape.STANDARD.getFirst().draw(CORPUS, 10, 20));

  private static Index stock;
  private static Index live;
  private static Index liveCodes;

  private final Meter meter = new Meter(new Protocol(10, 0.95, 20, 1, 0, false));

  /** Exact from one effort on, and finds nothing below it. */
  private record Threshold(int needed, int mostEffort) implements Method {
    @Override
    public String name() {
      return "threshold";
    }

    @Override
    public int[] search(Request request, int effort, LongConsumer scored) throws IOException {
      return effort < needed
          ? new int[0]
          : new ExactScan(stock.searcher()).search(request, effort, scored);
    }
  }

  @BeforeClass
  public static void index() throws IOException {
    var indexes = new IndexCache(FOLDER.getRoot().toPath(), IndexCache.Rebuild.STALE);
    stock = indexes.open(Recipe.stock(CORPUS, new Layout.Segments(3)));
    Recipe recipe = Recipe.stock(CORPUS, Layout.LIVE);
    live = indexes.open(recipe);
    liveCodes = indexes.openCopy(recipe.with(new QuantizedStockSchema(1)), live);
  }

  @AfterClass
  public static void close() throws IOException {
    IOUtils.close(stock, live, liveCodes);
  }

  @Test
  public void findsTheLeastEffortToWithinSevenPercent() throws IOException {
    for (int needed : new int[] {10, 11, 13, 21, 777, 1000}) {
      Trial trial = meter.leastEffort(new Threshold(needed, 1000), WIDE, Trial.UNLIMITED);
      assertTrue(trial.effort() >= needed && trial.effort() <= needed * 1.07);
    }
  }

  @Test
  public void refiningFindsTheLeastEffortFromAGuessOnEitherSide() throws IOException {
    for (int needed : new int[] {10, 11, 21, 777}) {
      for (int guess : new int[] {0, 20, 5000}) {
        Trial estimate =
            meter.estimate(new Threshold(needed, 1000), WIDE.first(2), Trial.UNLIMITED, guess);
        assertTrue(estimate.effort() >= needed && estimate.effort() <= needed * 1.25);
        int effort = meter.refine(estimate, WIDE, Trial.UNLIMITED).effort();
        assertTrue(effort >= needed && effort <= needed * 1.07);
      }
    }
  }

  @Test
  public void rescoringLiftsEveryWayOnOneBitCodesToTheRecall() throws IOException {
    IndexSearcher codes = liveCodes.searcher();
    assertFalse(
        Trial.run(new ExactScan(codes), Method.NO_EFFORT, WIDE, Trial.UNLIMITED).reaches(0.95));
    for (IndexMethod way :
        List.of(
            PreFilter.usual(codes),
            PreFilter.acorn(codes),
            new PostFilter(codes),
            new ExactScan(codes))) {
      var rescored = new Rescored("1-bit", way, Rescored.ALL);
      Trial trial = meter.leastEffort(rescored, WIDE, Trial.UNLIMITED);
      assertTrue(way.name(), trial.reaches(0.95));
      assertFalse(
          Trial.run(rescored.withDepth(10), trial.effort(), WIDE, Trial.UNLIMITED).reaches(0.95));
    }
  }

  @Test
  public void aMethodThatNeverReachesTheRecallGetsNoSpeedRatio() throws IOException {
    List<Measurement> timed =
        meter.atEqualRecall(List.of(new Threshold(101, 100), new Threshold(10, 100)), WIDE);
    assertEquals(100, timed.get(0).trial().effort());
    assertTrue(Double.isNaN(timed.get(0).speedOver(timed.get(1), 0.95)));
  }

  @Test
  public void aMethodOverItsTimeLimitIsGivenUp() throws IOException {
    Trial trial = meter.leastEffort(new Threshold(10, 100), WIDE, -1);
    assertTrue(trial.gaveUp());
    assertFalse(trial.reaches(0.95));
  }

  @Test
  public void aCurveGrowsItsEffortUntilRecallIsPerfect() throws IOException {
    Curve curve = meter.curve(new Threshold(20, 1000), WIDE, Trial.UNLIMITED);
    assertEquals(
        List.of(0.0, 0.0, 1.0), curve.points().stream().map(p -> p.trial().recall()).toList());
  }

  @Test
  public void everyStockWayReachesTheRecallOnEveryWorkload() throws IOException {
    assertEveryWayReachesTheRecall(stock.searcher());
    assertEveryWayReachesTheRecall(live.searcher());
  }

  private void assertEveryWayReachesTheRecall(IndexSearcher searcher) throws IOException {
    for (Shape shape : Shape.STANDARD) {
      Workload plain = shape.draw(CORPUS, 10, 20);
      for (Workload workload : List.of(plain, plain.withTag(Tag.TENTH))) {
        ExactAnswers exact = ExactAnswers.scan(CORPUS, workload);
        for (Method way :
            List.of(
                PreFilter.usual(searcher), PreFilter.acorn(searcher), new PostFilter(searcher))) {
          String what = way.name() + " on " + workload.name();
          assertTrue(what, meter.leastEffort(way, exact, Trial.UNLIMITED).reaches(0.95));
        }
        Trial scan = meter.leastEffort(new ExactScan(searcher), exact, Trial.UNLIMITED);
        assertEquals(1, scan.recall(), 0);
        assertEquals(exact.matchedShare() * CORPUS.size(), scan.vectorsScored(), 1e-6);
      }
    }
  }
}
