package io.luceneug.awkward;

import static com.carrotsearch.randomizedtesting.generators.RandomPicks.randomFrom;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.Question;
import io.luceneug.testing.Span;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.util.hnsw.FloatHeap;

/** Searches of one kind, with default settings, judged by scoring every match. */
final class Trial {
  /** Where the targets lie. */
  enum Aim {
    LIKE_THE_DOCUMENTS,
    AT_A_DOCUMENT,
    BETWEEN_THE_DOCUMENTS,
    FAR_AWAY
  }

  private final AwkwardIndex index;
  private final Aim aim;
  private final Random random;
  private final int k;

  /** Whether to ask for all that score as well as the true {@code k}th. */
  private final boolean byThreshold;

  private double recalled;
  private int searches;
  private boolean walked;

  Trial(AwkwardIndex index, Aim aim, Random random) {
    this.index = index;
    this.aim = aim;
    this.random = random;
    k = randomFrom(random, List.of(1, 10, 100, 1 + random.nextInt(100)));
    byThreshold = random.nextInt(4) == 0;
  }

  /** Searches some more, and returns the mean recall of all searches so far. */
  double recallAfter(int more) throws IOException {
    for (int i = 0; i < more; i++) {
      search(target());
    }
    return searches == 0 ? 1 : recalled / searches;
  }

  private Space.Point target() {
    return switch (aim) {
      case LIKE_THE_DOCUMENTS -> index.space.fit(index.cloud.draw().apply(random.nextDouble()));
      case AT_A_DOCUMENT -> randomFrom(random, index.points);
      case BETWEEN_THE_DOCUMENTS -> index.space.fit(Cloud.normal(index.dimension, 1, random));
      case FAR_AWAY -> index.space.fit(Cloud.normal(index.dimension, 30, random));
    };
  }

  private void search(Space.Point target) throws IOException {
    Relation relation = randomFrom(random, Question.RELATIONS);
    Span window =
        random.nextInt(4) == 0
            ? index.shape.next(new float[1], random)
            : Question.broad(target.floats(), relation, random).windows().getFirst();
    float[] scores = new float[index.points.size()];
    FloatHeap best = new FloatHeap(k);
    for (int doc = 0; doc < scores.length; doc++) {
      scores[doc] = Float.NaN;
      if (index.spans.get(doc).matches(relation, window)) {
        scores[doc] = index.space.score(target, index.points.get(doc));
        best.offer(scores[doc]);
      }
    }
    int wanted = best.size();
    float last = wanted == 0 ? 0 : best.peek();

    IntervalKnnQuery query =
        index
            .space
            .query(target, k, relation, window.toInterval(index.kind))
            .withProfiler(all -> all.forEach(segment -> walked |= segment.beamWidth() > 0));
    ScoreDoc[] exact = index.searcher.search(query.withExactSearch(), k + 1).scoreDocs;
    float least = (float) (last - check(query, exact, target, scores));
    assertEquals(query + " on " + index, wanted, exact.length);
    if (byThreshold) {
      // A little below the last score, so that rounding cannot put a wanted match under it.
      ScoreDoc[] hits =
          index.searcher.search(query.withMinSimilarity(least), scores.length).scoreDocs;
      check(query, hits, target, scores);
      record(
          Arrays.stream(hits).filter(hit -> scores[hit.doc] >= last).count(),
          IntStream.range(0, scores.length).filter(doc -> scores[doc] >= last).count());
    } else {
      ScoreDoc[] hits = index.searcher.search(query, k + 1).scoreDocs;
      check(query, hits, target, scores);
      assertEquals(query + " on " + index, wanted, hits.length);
      record(Arrays.stream(hits).filter(hit -> scores[hit.doc] >= least).count(), wanted);
    }
  }

  /**
   * Checks that the hits match and have their true scores. Returns how near two scores must be for
   * the scorers to rank them differently, going by how these hits were rounded.
   */
  private double check(
      IntervalKnnQuery query, ScoreDoc[] hits, Space.Point target, float[] scores) {
    double rounding = 0;
    for (ScoreDoc hit : hits) {
      double error = Math.abs(hit.score - scores[hit.doc]);
      if (!(error <= index.space.rounding(target, index.points.get(hit.doc)))) {
        assertFalse(hit + " is no match of " + query + " on " + index, Double.isNaN(error));
        assertEquals(query + " on " + index, scores[hit.doc], hit.score, 0);
      }
      rounding = Math.max(rounding, 2 * (error + Math.ulp(hit.score)));
    }
    return rounding;
  }

  private void record(long found, long wanted) {
    if (wanted > 0) {
      recalled += found / (double) wanted;
      searches++;
    }
  }

  @Override
  public String toString() {
    return (byThreshold ? "the threshold of " : "") + "k=" + k + " " + aim + " walked=" + walked;
  }
}
