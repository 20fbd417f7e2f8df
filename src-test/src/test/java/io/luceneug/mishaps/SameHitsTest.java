package io.luceneug.mishaps;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.PatienceKnnVectorQuery;
import org.apache.lucene.search.Query;
import org.junit.Test;

/** The hits depend on the index and on what is asked, and not on how Lucene goes about it. */
public class SameHitsTest extends IndexTestCase {
  private static final int SEGMENT = 42_000;
  private static final int DOCUMENTS_PER_VECTOR = 21;

  @Test
  public void aWarmQueryCacheChangesNoHit() throws IOException {
    for (IndexWriterConfig config :
        List.of(config(), config(UnifiedGraphVectorsFormat.builder().quantizationBits(0)))) {
      try (TestIndex index = index(CLIP, config)) {
        addSparseSegments(index);
        IndexSearcher cold = index.searcher();
        cold.setQueryCache(null);
        LRUQueryCache cache = new LRUQueryCache(10, 1 << 20, leaf -> true, Float.POSITIVE_INFINITY);
        IndexSearcher warm = index.searcher();
        warm.setQueryCache(cache);
        warm.setQueryCachingPolicy(ALWAYS_CACHE);
        // Uncached, such a filter claims to cost as much as the whole segment.
        for (int passing : new int[] {8, 1}) {
          Query filter = NumericDocValuesField.newSlowRangeQuery("tenth", 0, passing);
          warm.count(filter);
          for (int i = 0; i < 100; i++) {
            Question question = Question.broad(gaussian(), Question.RELATIONS.get(i % 3), random);
            Interval window = question.windows().getFirst().toInterval(CLIP.kind());
            List<List<SegmentProfile>> plans = new ArrayList<>();
            Query query =
                IntervalKnnQuery.of(
                        "clip", question.target(), 10, question.relation(), window, filter)
                    .withBeamWidth(15)
                    .withProfiler(plans::add);
            assertEquals(BruteForce.search(cold, query), BruteForce.search(warm, query));
            assertEquals(plans.getFirst().toString(), plans.getLast().toString());
          }
        }
        assertTrue(cache.getHitCount() > 0);
      }
    }
  }

  @Test
  public void patienceDoesNotCutAScanShort() throws IOException {
    for (int size : new int[] {399, 5000}) {
      try (TestIndex index = index(CLIP, config())) {
        index.addSegment(rows(0, size));
        for (int i = 0; i < 30; i++) {
          KnnFloatVectorQuery query = new KnnFloatVectorQuery("clip", target(), 10);
          assertEquals(
              BruteForce.search(index.searcher(), query),
              BruteForce.search(
                  index.searcher(), PatienceKnnVectorQuery.fromFloatQuery(query, 0.5, 1)));
        }
      }
    }
  }

  private void addSparseSegments(TestIndex index) throws IOException {
    for (int id = 0; id < 2 * SEGMENT; id++) {
      float[] vector = id % DOCUMENTS_PER_VECTOR == 0 ? gaussian() : null;
      var document = CLIP.document(new Row(id, vector, Spans.UNIFORM.next(vector, random)));
      if (vector != null) {
        document.add(new NumericDocValuesField("tenth", random.nextInt(10)));
      }
      index.writer().addDocument(document);
      if (id == SEGMENT - 1) {
        index.writer().flush();
      }
    }
  }

  /** Distances between these are exact, so no score changes when the JIT reorders a sum. */
  private float[] gaussian() {
    float[] vector = new float[64];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = Math.round(64 * random.nextGaussian()) / 64f;
    }
    return vector;
  }
}
