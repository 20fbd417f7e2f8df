package io.luceneug.bench.workload;

import static org.apache.lucene.index.VectorSimilarityFunction.EUCLIDEAN;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.bench.Fixtures;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.data.Vectors;
import io.luceneug.bench.dataset.Distribution;
import io.luceneug.bench.dataset.SyntheticVectors;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class WorkloadTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aWindowMatchesItsShareOrIsAPointThatCannot() {
    Intervals intervals = Fixtures.uniform(4000);
    for (Shape shape : Shape.STANDARD) {
      for (Interval window : new Windows(intervals).draw(shape, 50)) {
        double share = share(intervals, shape.relation(), window);
        if (window.encodedStart() < window.encodedEnd()) {
          assertEquals(shape.name(), shape.share(), share, 0.001);
        } else if (shape.relation() == Relation.OVERLAPS) {
          assertTrue(share >= shape.share());
        } else {
          assertEquals(Relation.CONTAINS, shape.relation());
          assertTrue(share <= shape.share());
        }
      }
    }
  }

  @Test
  public void openEndsDoNotInflateAWithinWindow() {
    Intervals intervals = Distribution.OPEN_ENDED.draw(SyntheticVectors.clustered(4000, 2, 1));
    for (Interval window : new Windows(intervals).draw(new Shape(Relation.WITHIN, 0.3), 50)) {
      assertEquals(0.3, share(intervals, Relation.WITHIN, window), 0.001);
    }
  }

  @Test
  public void pointsGetOnlyTheWithinWorkloads() {
    long[] points = {1, 2, 3};
    assertEquals(
        List.of("within 30%", "within 5%", "within 0.5%"),
        Shape.standardFor(new Intervals(Intervals.Kind.INTEGERS, points, points)).stream()
            .map(Shape::name)
            .toList());
  }

  @Test
  public void recallCountsATieAsRightAndARepeatedHitOnce() {
    ExactAnswers exact = ExactAnswers.scan(line(1, 2, -2, 3, 0), firstRows(4));
    assertEquals(2, exact.expectedHits(0));
    assertEquals(2, exact.rightHits(0, new int[] {0, 1}));
    assertEquals(2, exact.rightHits(0, new int[] {0, 2}));
    assertEquals(1, exact.rightHits(0, new int[] {0, 3}));
    assertEquals(1, exact.rightHits(0, new int[] {0, 0}));
    assertThrows(IllegalStateException.class, () -> exact.rightHits(0, new int[] {4}));
  }

  @Test
  public void keptAnswersFollowTheDataAndTheWindows() throws IOException {
    var cache = new AnswerCache(folder.getRoot().toPath());
    for (int run = 0; run < 2; run++) {
      assertEquals(answer(2, 2), cache.get(line(1, 2, 0), firstRows(2)).answers());
      assertEquals(answer(2, 3), cache.get(line(1, 3, 0), firstRows(2)).answers());
      assertEquals(answer(3, 1), cache.get(line(1, 3, 0), firstRows(3)).answers());
    }
  }

  private static List<ExactAnswers.Answer> answer(int matches, float distance) {
    return List.of(new ExactAnswers.Answer(matches, 1 / (1 + distance * distance)));
  }

  /** Vectors of one dimension, where row i has the interval [i, i]. */
  private static Corpus line(float... places) {
    long[] rows = LongStream.range(0, places.length).toArray();
    return Corpus.of(
        "line",
        new Vectors("line", places.length, 1, row -> new float[] {places[row]}),
        new Intervals(Intervals.Kind.INTEGERS, rows, rows),
        Fixtures.vectors(new float[] {0}),
        EUCLIDEAN);
  }

  /** The two nearest to zero among the first rows. */
  private static Workload firstRows(int count) {
    var window = List.of(Interval.of(0, count - 1));
    return Workload.of("", Fixtures.vectors(new float[] {0}), 2, Relation.WITHIN, window, 1);
  }

  private static double share(Intervals intervals, Relation relation, Interval window) {
    long matches =
        IntStream.range(0, intervals.size())
            .filter(row -> relation.test(intervals.get(row), window))
            .count();
    return (double) matches / intervals.size();
  }
}
