package io.luceneug.answers;

import static io.luceneug.search.SegmentProfile.Plan.DOC_VALUES_SCAN;
import static io.luceneug.search.SegmentProfile.Plan.GRAPH;
import static io.luceneug.search.SegmentProfile.Plan.SCAN;
import static io.luceneug.search.SegmentProfile.Plan.SKIP;

import io.luceneug.interval.Relation;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.Answer;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.junit.Test;

/** Which plan each segment gets, and what the profile and {@code explain} say of it. */
public class PlanTest extends IndexTestCase {
  private static final Span EVERYTHING = new Span(0, Spans.RANGE);

  @Test
  public void eachSegmentGetsThePlanThatItsMatchesCallFor() throws IOException {
    try (TestIndex index = index(CLIP, config(Codec.getDefault()))) {
      index.addSegment(rows(0, 50));
      index.reconfigure(config(Parts.GRAPH));
      index.addSegment(rows(50, 3000));
      index.addSegment(rows(3050, 20));
      index.addSegment(List.of(new Row(3070, target(), new Span(-9, -8))));
      index.addSegment(List.of(new Row(3071, null, null)));

      Answer answer = index.check(Question.of(target(), 10, Relation.WITHIN, EVERYTHING));
      assertEquals(List.of(DOC_VALUES_SCAN, GRAPH, SCAN, SKIP, SKIP), answer.plans());
      assertEquals(
          List.of(50L, 3000L, 20L, 0L, 0L),
          answer.profiles().stream().map(SegmentProfile::matches).toList());
      assertEquals(
          List.of(0, 1, 2, 3, 4), answer.profiles().stream().map(SegmentProfile::segment).toList());
      assertEquals(20, answer.profiles().get(2).vectorsScored());
      assertAtLeast("the beam", 10, answer.profiles().get(1).beamWidth());

      for (Question few :
          List.of(
              Question.of(target(), 10, Relation.WITHIN, new Span(4000, 5500)),
              Question.of(target(), 10, Relation.WITHIN, EVERYTHING).amongMultiplesOf(50))) {
        Answer scanned = index.check(few);
        assertEquals(SCAN, scanned.plans().get(1));
        assertEquals(scanned.matches(), scanned.vectorsScored());
      }
    }
  }

  @Test
  public void aSearchGoesOnPastClustersOfDeletedDocuments() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.GRAPH))) {
      List<Row> line = new ArrayList<>();
      for (int id = 0; id < 12_000; id++) {
        line.add(new Row(id, new float[] {id}, new Span(0, 1)));
      }
      index.addSegment(line);
      index.deleteIf(row -> row.id() < 8000);
      Answer answer =
          index.check(Question.of(new float[1], 3, Relation.WITHIN, EVERYTHING), NARROW);
      assertEquals(List.of(GRAPH), answer.plans());
      assertEquals(List.of(8000, 8001, 8002), answer.ids());
    }
  }

  @Test
  public void aWiderBeamScoresMoreAndMissesLess() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.GRAPH.format().maxDegree(8)))) {
      index.addSegment(rows(0, 4000));
      List<Answer> narrow = new ArrayList<>();
      List<Answer> wide = new ArrayList<>();
      for (int i = 0; i < 30; i++) {
        Question question = Question.of(target(), 10, Relation.OVERLAPS, EVERYTHING);
        narrow.add(index.check(question, query -> query.withBeamWidth(1)));
        wide.add(index.check(question, query -> query.withBeamWidth(60)));
        assertEquals(10, narrow.get(i).profiles().get(0).beamWidth());
        assertEquals(60, wide.get(i).profiles().get(0).beamWidth());
        assertTrue(wide.get(i).vectorsScored() > narrow.get(i).vectorsScored());
      }
      assertTrue(Answer.recallOfWalks(wide) > Answer.recallOfWalks(narrow));
    }
  }

  @Test
  public void explainGivesAHitsScoreAndPlanAndWhyAnyOtherDocumentIsNone() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(
          List.of(
              new Row(0, new float[] {1}, new Span(1, 2)),
              new Row(1, new float[] {0}, new Span(1, 2)),
              new Row(2, new float[] {2}, new Span(1, 2)),
              new Row(4, new float[] {0}, new Span(1, 9)),
              new Row(6, new float[] {0}, null),
              new Row(8, new float[] {0}, new Span(1, 2))));
      index.deleteIf(row -> row.id() == 8);
      IndexSearcher searcher = index.searcher();
      Query query =
          CLIP.query(
              Question.of(new float[1], 1, Relation.WITHIN, new Span(0, 5)).amongMultiplesOf(2));

      Explanation hit = searcher.explain(new BoostQuery(query, 3), 0);
      assertEquals(1.5f, hit.getValue());
      assertMentions(
          hit.toString(), "clip", "within [0, 5]", "SCAN", "matches=2", "vectorsScored=2");
      List<String> reasons =
          List.of(
              "filter",
              "not among the hits",
              "does not match the window",
              "no interval",
              "deleted");
      for (int doc = 1; doc <= reasons.size(); doc++) {
        Explanation miss = searcher.explain(query, doc);
        assertFalse(miss.isMatch());
        assertMentions(miss.getDescription(), reasons.get(doc - 1));
      }
    }
  }
}
