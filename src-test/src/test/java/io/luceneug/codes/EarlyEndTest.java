package io.luceneug.codes;

import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.VectorUtil;
import org.junit.Test;

/** Inputs on which the first clusters of a search look as if they held all the hits. */
public class EarlyEndTest extends IndexTestCase {
  private static final int DIMENSIONS = 128;
  private static final int SEARCHES = 60;

  /** It overlaps 36% of the intervals. */
  private static final Span WINDOW = new Span(0, 2000);

  /** cuVS 1875. */
  @Test
  public void aRareLongVectorIsFoundInAnyClusterUnderInnerProduct() throws IOException {
    Supplier<float[]> topics = topics(500, 1);
    checkRecall(
        CLIP.with(VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT),
        id -> scaled(topics.get(), id % 100 == 0 ? 4 : 1),
        topics);
  }

  /** NGT 93. The zeros are nearer than all but the target's own topic. */
  @Test
  public void aCrowdOfCopiesDoesNotHideTheHitsBehindIt() throws IOException {
    Supplier<float[]> topics = topics(1000, 0.7);
    checkRecall(CLIP, id -> id % 3 == 0 ? new float[DIMENSIONS] : topics.get(), topics);
  }

  private void checkRecall(
      VectorField field, IntFunction<float[]> vectors, Supplier<float[]> targets)
      throws IOException {
    try (TestIndex index = index(field, config())) {
      for (int id = 0; id < 50_000; id++) {
        index.add(new Row(id, vectors.apply(id), Spans.UNIFORM.next(null, random)));
      }
      IndexSearcher searcher = index.searcher();
      for (Span window : List.of(WINDOW, Span.ALL)) {
        double byDefault = 0;
        double atWidest = 0;
        for (int i = 0; i < SEARCHES; i++) {
          IntervalKnnQuery query =
              field.query(Question.of(targets.get(), 10, Relation.OVERLAPS, window));
          float least = searcher.search(query.withExactSearch(), 10).scoreDocs[9].score;
          byDefault +=
              recall(
                  searcher,
                  query.withProfiler(all -> assertMentions(all.toString(), "clusters")),
                  least);
          atWidest += recall(searcher, query.withBeamWidth(500), least);
        }
        assertAtLeast("default recall in " + window, 0.96, byDefault / SEARCHES);
        assertAtLeast("recall at beam 500 in " + window, 0.995, atWidest / SEARCHES);
      }
    }
  }

  private static double recall(IndexSearcher searcher, Query query, float least)
      throws IOException {
    return Arrays.stream(searcher.search(query, 10).scoreDocs)
            .filter(hit -> hit.score >= least * (1 - BruteForce.ROUNDING))
            .count()
        / 10.0;
  }

  /** Returns unit vectors, each of which is one of so many normal centres plus noise. */
  private Supplier<float[]> topics(int count, double noise) {
    List<float[]> centres =
        Stream.generate(() -> around(new float[DIMENSIONS], 1)).limit(count).toList();
    return () -> VectorUtil.l2normalize(around(centres.get(random.nextInt(count)), noise));
  }

  private float[] around(float[] centre, double deviation) {
    float[] vector = new float[centre.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (float) random.nextGaussian(centre[i], deviation);
    }
    return vector;
  }

  private static float[] scaled(float[] vector, float factor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
    return vector;
  }
}
