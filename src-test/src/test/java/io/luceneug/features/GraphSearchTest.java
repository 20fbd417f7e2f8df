package io.luceneug.features;

import static io.luceneug.search.SegmentProfile.Plan.GRAPH;
import static io.luceneug.search.SegmentProfile.Plan.SCAN;

import io.luceneug.codec.PaperConstruction;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.Answer;
import io.luceneug.testing.Fading;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.Vectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.Test;

/** The paper's own search, on request. */
public class GraphSearchTest extends IndexTestCase {
  private static final UnaryOperator<IntervalKnnQuery> GRAPH_SEARCH =
      IntervalKnnQuery::withGraphSearch;

  @Test
  public void thePapersGraphIsWalkedOnFullVectorsInWindowsOfAnyWidth() throws IOException {
    var format =
        UnifiedGraphVectorsFormat.builder().paperConstruction(PaperConstruction.defaults());
    try (TestIndex index = index(CLIP, config(format))) {
      index.addSegment(rows(0, 3000, 16));
      for (Relation relation : Relation.values()) {
        List<Answer> answers = new ArrayList<>();
        for (int width = 300; width < Spans.RANGE; width += width / 4) {
          int start = (Spans.RANGE - width) / 2;
          Span window =
              relation == Relation.OVERLAPS
                  ? new Span(0, width / 10)
                  : new Span(start, start + width);
          Question question = Question.of(target(16), 10, relation, window);
          answers.add(index.check(question, query -> query.withGraphSearch().withBeamWidth(30)));
        }
        assertWalkedAlone(answers);
        assertTrue(answers.stream().anyMatch(answer -> answer.matches() < 3000 / 20));
        for (Answer answer : answers) {
          assertEquals(30, answer.profiles().getFirst().beamWidth());
          assertTrue(answer.matches() < 1000 || 2 * answer.vectorsScored() < answer.matches());
        }
      }
    }
  }

  @Test
  public void theDefaultGraphIsWalkedInWideWindowsPastDeletesAndAFilter() throws IOException {
    for (Vectors vectors : List.of(Vectors.SPREAD, Vectors.CLUSTERED)) {
      try (TestIndex index = index(CLIP, config(Parts.CODES_AND_GRAPH))) {
        index.addSegment(Spans.UNIFORM.rows(0, 5000, vectors, random));
        index.deleteIf(row -> row.id() % 5 == 1);
        for (Relation relation : Relation.values()) {
          Span window = relation == Relation.WITHIN ? new Span(1000, 9000) : new Span(4900, 5100);
          List<Answer> answers = new ArrayList<>();
          for (int i = 0; i < 12; i++) {
            Question question = Question.of(vectors.next(random), 10, relation, window);
            answers.add(index.check(question.amongMultiplesOf(i % 3), GRAPH_SEARCH));
          }
          assertWalkedAlone(answers);
        }
      }
    }
  }

  @Test
  public void whatNoGraphServesIsScannedExactly() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.CODES_AND_GRAPH))) {
      index.addSegment(rows(0, 4000, 16));
      Question wide = Question.of(target(16), 10, Relation.WITHIN, Span.ALL);
      for (Question question :
          List.of(
              wide.in(List.of(new Span(4000, 7000))),
              wide.in(List.of(new Span(0, 6000), new Span(4000, 10_000))),
              wide.withFading(new Fading(Fading.Curve.EXPONENTIAL, new Span(0, 0), 3000)))) {
        assertEquals(List.of(SCAN), index.check(question, GRAPH_SEARCH).plans());
      }
      assertEquals(
          List.of(SCAN),
          index.check(wide, query -> query.withExactSearch().withGraphSearch()).plans());

      index.reconfigure(config());
      index.addSegment(rows(4000, 1000, 16));
      assertEquals(List.of(GRAPH, SCAN), index.check(wide, GRAPH_SEARCH).plans());
    }
  }

  @Test
  public void aFilterThatFewPassStillGivesKHits() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.CODES_AND_GRAPH))) {
      index.addSegment(rows(0, 3000, 16));
      Question question = Question.of(target(16), 10, Relation.WITHIN, Span.ALL);
      for (int divisor : new int[] {50, 1000}) {
        assertEquals(1, index.check(question.amongMultiplesOf(divisor), GRAPH_SEARCH).recall(), 0);
      }
    }
  }

  @Test
  public void itsMemoryFollowsTheMatchesAndNotK() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.CODES_AND_GRAPH))) {
      index.addSegment(rows(0, 1000, 16));
      Question all = Question.of(target(16), Integer.MAX_VALUE, Relation.WITHIN, Span.ALL);
      assertEquals(1000, index.check(all, GRAPH_SEARCH).ids().size());
    }
  }

  private static void assertWalkedAlone(List<Answer> answers) {
    for (Answer answer : answers) {
      SegmentProfile profile = answer.profiles().getFirst();
      if (answer.matches() > 1) {
        assertEquals(profile.toString(), GRAPH, profile.plan());
        assertTrue(profile.toString(), profile.edgesFollowed() > 0 && profile.codesScored() == 0);
        assertMentions(profile.toString(), "searched the graph on full vectors");
      }
    }
    assertAtLeast("recall", 0.95, Answer.recallOfWalks(answers));
  }
}
