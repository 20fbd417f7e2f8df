package io.luceneug.time;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.Decay;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.Fading;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.Vectors;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.tests.search.CheckHits;
import org.junit.Test;

public class DecayTest extends IndexTestCase {
  @Test
  public void theHitsAreTheBestByWeightedScoreAtEveryHalfLife() throws IOException {
    for (Parts parts : Parts.values()) {
      try (TestIndex index = index(CLIP, config(parts))) {
        index.addSegment(Spans.POINTS.rows(0, 4000, Vectors.SPREAD, random));
        index.addSegment(Spans.POINTS.rows(4000, 600, Vectors.SPREAD, random));
        for (double halfLife = Spans.RANGE / 1000.0; halfLife <= Spans.RANGE; halfLife *= 10) {
          double recall = 0;
          for (int i = 0; i < 12; i++) {
            Fading any = Fading.any(random);
            Question question =
                broad(i % 2 == 0 ? Relation.OVERLAPS : Relation.WITHIN)
                    .withFading(new Fading(any.curve(), any.origin(), halfLife));
            recall +=
                index
                        .check(question, i % 4 < 2 ? DEFAULTS : query -> query.withBeamWidth(24))
                        .recall()
                    / 12;
            assertEquals(1, index.check(question, IntervalKnnQuery::withExactSearch).recall(), 0);
          }
          assertAtLeast(parts + " at " + halfLife, 0.95, recall);
        }
        Question recent =
            Question.of(target(), 10, Relation.WITHIN, Span.ALL)
                .withFading(
                    new Fading(Fading.Curve.EXPONENTIAL, new Span(Spans.RANGE, Spans.RANGE), 10));
        assertTrue(index.check(recent).vectorsScored() < 1500);
      }
    }
  }

  @Test
  public void fromTheStartTheHitsAreTheBestThoughMostIntervalsAreOpen() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(Spans.OPEN_ENDED.rows(0, 4000, Vectors.SPREAD, random));
      double recall = 0;
      for (int i = 0; i < 20; i++) {
        Fading any = Fading.any(random);
        Question question =
            broad(Relation.OVERLAPS)
                .withFading(new Fading(any.curve(), any.origin(), any.halfLife(), true));
        recall += index.check(question).recall() / 20;
        assertEquals(1, index.check(question, IntervalKnnQuery::withExactSearch).recall(), 0);
      }
      assertAtLeast("from the start", 0.95, recall);
      Span now = new Span(Spans.RANGE, Spans.RANGE);
      Question recent =
          Question.of(target(), 10, Relation.WITHIN, Span.ALL)
              .withFading(new Fading(Fading.Curve.EXPONENTIAL, now, 10, true));
      assertTrue(index.check(recent).vectorsScored() < 1500);
    }
  }

  @Test
  public void anOpenStartHasNoWeightHoweverLongTheHalfLife() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.add(new Row(0, target(), new Span(Long.MIN_VALUE, 5)));
      IntervalKnnQuery query = CLIP.query(Question.of(target(), 1, Relation.WITHIN, Span.ALL));
      Decay slow = Decay.exponential(Interval.at(0), 1e30).fromStart();
      assertEquals(0, index.searcher().search(query.withDecay(slow), 1).scoreDocs[0].score, 0);
    }
  }

  @Test
  public void aThresholdAppliesToTheWeightedScoreAndExplainShowsBothFactors() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(Spans.POINTS.rows(0, 1000, Vectors.SPREAD, random));
      Fading fading = new Fading(Fading.Curve.GAUSSIAN, new Span(-100, -100), 2000);
      Question question = Question.of(target(), 1, Relation.WITHIN, Span.ALL).withFading(fading);
      List<BruteForce.Scored> ranked = index.truth().rank(question);
      IntervalKnnQuery query =
          CLIP.query(question)
              .withMinSimilarity((ranked.get(29).score() + ranked.get(30).score()) / 2);
      IndexSearcher searcher = index.searcher();
      assertEquals(
          1, BruteForce.recall("threshold", BruteForce.search(searcher, query), ranked, 30), 0);
      assertEquals(
          1,
          BruteForce.recall("capped", BruteForce.search(searcher, query.withMaxHits(7)), ranked, 7),
          0);

      Row best = index.rows().get(ranked.getFirst().id());
      Explanation[] factors = searcher.explain(query, best.id()).getDetails();
      assertEquals(
          CLIP.score(question.target(), best.vector()), factors[0].getValue().floatValue(), 1e-6);
      assertEquals(fading.weight(best.span()), factors[1].getValue().floatValue(), 1e-6);
      assertMentions(factors[1].getDescription(), "gaussian", "half-life");
      CheckHits.checkExplanations(query, "clip", searcher, true);
    }
  }

  @Test
  public void matchesWhoseScoresUnderflowAreChosenAndPagedByTheirTrueProducts() throws IOException {
    for (IndexWriterConfig config :
        List.of(config(Parts.GRAPH), config(), config(Codec.getDefault()))) {
      try (TestIndex index = index(CLIP, config)) {
        for (int id = 0; id < 1200; id++) {
          int start = 200 * (1 + random.nextInt(3)) + 100_000 * random.nextInt(2);
          index.add(new Row(id, target(), new Span(start, start)));
        }
        for (Decay decay :
            List.of(
                Decay.exponential(Interval.at(0), 1), Decay.gaussian(Interval.at(-1_000_000), 1))) {
          float[] target = target();
          // Each step of the start outweighs any similarity.
          List<Integer> expected =
              index.rows().stream()
                  .sorted(
                      Comparator.comparingLong((Row row) -> row.span().start())
                          .thenComparingDouble(row -> -CLIP.score(target, row.vector())))
                  .map(Row::id)
                  .toList();
          IntervalKnnQuery query =
              CLIP.query(Question.of(target, 5, Relation.WITHIN, Span.ALL))
                  .withDecay(decay)
                  .withBeamWidth(200);
          ScoreDoc last = null;
          for (int page = 0; page < 3; page++) {
            ScoreDoc[] hits =
                index.searcher().search(last == null ? query : query.after(last), 5).scoreDocs;
            assertEquals(
                expected.subList(5 * page, 5 * page + 5),
                Arrays.stream(hits).map(hit -> hit.doc).toList());
            last = hits[4];
            assertTrue(hits[0].score < Float.MIN_NORMAL);
          }
        }
      }
    }
  }

  @Test
  public void aHalfLifeMustBePositive() {
    for (double halfLife : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused(() -> Decay.linear(Interval.at(0), halfLife), "half-life");
    }
    assertRefused(() -> Decay.gaussian(Interval.at(0), Duration.ZERO), "half-life");
    assertRefused(() -> Decay.exponential(null, 1), "origin");
  }
}
