package io.luceneug.answers;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import io.luceneug.testing.Answer;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.Vectors;
import java.io.IOException;
import java.util.List;
import org.junit.Test;

/** Recall and work with default settings, on several distributions of vectors and intervals. */
public class RecallTest extends IndexTestCase {
  private final Vectors vectors;
  private final Spans spans;

  public RecallTest(Vectors vectors, Spans spans) {
    this.vectors = vectors;
    this.spans = spans;
  }

  @ParametersFactory
  public static List<Object[]> distributions() {
    return List.of(
        new Object[] {Vectors.SPREAD, Spans.UNIFORM},
        new Object[] {Vectors.SPREAD, Spans.POINTS},
        new Object[] {Vectors.SPREAD, Spans.TIES},
        new Object[] {Vectors.SPREAD, Spans.OPEN_ENDED},
        new Object[] {Vectors.SPREAD, Spans.CORRELATED},
        new Object[] {Vectors.SPREAD, Spans.ALL_EQUAL},
        new Object[] {Vectors.CLUSTERED, Spans.UNIFORM},
        new Object[] {Vectors.CLUSTERED, Spans.CORRELATED},
        new Object[] {Vectors.COPIES, Spans.UNIFORM},
        new Object[] {Vectors.COPIES, Spans.ALL_EQUAL});
  }

  @Test
  public void walksFindTheNearestAndScoreAFractionOfTheMatches() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.GRAPH))) {
      index.addSegment(spans.rows(0, 5000, vectors, random));
      List<Answer> answers =
          index
              .truth()
              .checkBroad(index.searcher(), 90, () -> vectors.next(random), random, DEFAULTS);
      assertAtLeast("recall", 0.95, Answer.recallOfWalks(answers));

      List<Answer> walks = answers.stream().filter(Answer::walked).toList();
      long scored = walks.stream().mapToLong(Answer::vectorsScored).sum();
      long matches = walks.stream().mapToLong(Answer::matches).sum();
      assertAtLeast("matches for each vector scored", 2.5, matches / (double) scored);
    }
  }

  @Test
  public void scansOfCodesFindTheNearest() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.CODES))) {
      index.addSegment(spans.rows(0, 5000, vectors, random));
      List<Answer> answers =
          index
              .truth()
              .checkBroad(index.searcher(), 45, () -> vectors.next(random), random, DEFAULTS);
      assertAtLeast("recall", 0.95, Answer.recallOfCodeScans(answers));
    }
  }
}
