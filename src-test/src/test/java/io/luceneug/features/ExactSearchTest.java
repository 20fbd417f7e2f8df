package io.luceneug.features;

import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.Vectors;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.Query;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/** An exact search, on an index whose graphs and codes are as poor as they can be. */
public class ExactSearchTest extends IndexTestCase {
  private static TestIndex index;

  @BeforeClass
  public static void build() throws IOException {
    Random random = new Random(random().nextLong());
    index = index(CLIP, config());
    for (Parts parts : Parts.values()) {
      int bits = parts == Parts.GRAPH ? 0 : 1;
      index.reconfigure(
          config(parts.format().quantizationBits(bits).maxDegree(2).buildBeamWidth(8)));
      index.addSegment(Spans.UNIFORM.rows(index.rows().size(), 2000, Vectors.SPREAD, random));
    }
    index.deleteIf(row -> row.id() % 13 == 0);
  }

  @AfterClass
  public static void close() throws IOException {
    index.close();
    index = null;
  }

  @Test
  public void itScoresEveryMatchOnceAndMissesNoneWhateverTheBeam() throws IOException {
    assertTrue(
        Answer.recallOfApproximate(checkBroad(index, 90, query -> query.withBeamWidth(1))) < 1);
    for (UnaryOperator<IntervalKnnQuery> options :
        List.<UnaryOperator<IntervalKnnQuery>>of(
            IntervalKnnQuery::withExactSearch,
            query -> query.withExactSearch().withBeamWidth(1).withOversampling(1))) {
      for (Answer answer : checkBroad(index, 15, options)) {
        assertEquals(Collections.nCopies(3, SegmentProfile.Plan.SCAN), answer.plans());
        assertEquals(1, answer.recall(), 0);
        assertEquals(answer.matches(), answer.vectorsScored());
      }
    }
  }

  @Test
  public void itStaysExactBesideAFilterAndInSeveralWindows() throws IOException {
    for (int i = 0; i < 30; i++) {
      Question question = Question.any(target(), random).amongMultiplesOf(i % 4);
      question = question.in(List.of(question.windows().getFirst(), new Span(3000, 6000)));
      Answer answer = index.check(question, IntervalKnnQuery::withExactSearch);
      assertFalse(answer.approximate());
      assertEquals(1, answer.recall(), 0);
    }
  }

  @Test
  public void withAThresholdItFindsEveryMatchAboveIt() throws IOException {
    Question question = broad(Relation.OVERLAPS);
    List<BruteForce.Scored> ranked = index.truth().rank(question);
    float threshold = (ranked.get(49).score() + ranked.get(50).score()) / 2;
    Query query = CLIP.query(question).withExactSearch().withMinSimilarity(threshold);
    List<BruteForce.Scored> hits = BruteForce.search(index.searcher(), query);
    assertEquals(1, BruteForce.recall(query.toString(), hits, ranked, 50), 0);
  }
}
