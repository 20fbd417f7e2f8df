package io.luceneug.embedded;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.sun.management.ThreadMXBean;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.search.Hit;
import io.luceneug.embedded.search.Request;
import io.luceneug.embedded.search.Similarity;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.lucene.util.VectorUtil;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/** Searches by words, and by cosines with a decay, find their hits without decoding the rest. */
public class DecodingTest {
  private static final int ENTRIES = 2_000;
  private static final int TEXT_BYTES = 10_000;
  private static final double HALF_LIFE = 250;
  private static final int K = 5;

  /** The keys of few groups that mingle, of few that follow each other in time, and of many. */
  private static final List<String> GROUPINGS = List.of("mingled", "era", "many");

  /** Every text has the query's word and the same length, so all tie by BM25. */
  private static final List<Entry> TIMELINE =
      IntStream.range(0, ENTRIES)
          .mapToObj(
              i ->
                  new Entry(
                      "id" + i,
                      i % 1_000 == 999 ? new float[8] : vector(i),
                      "word" + " ".repeat(TEXT_BYTES),
                      Map.of("at", i, "mingled", i % 3, "era", 4 * i / ENTRIES, "many", i / 20)))
          .toList();

  private static EmbeddedStore store;

  @BeforeClass
  public static void open() {
    var settings = new StoreSettings();
    settings.interval("at", "at");
    settings.decay(HALF_LIFE, () -> ENTRIES);
    settings.hybrid(true);
    store = settings.open(new Similarity(DecodingTest::cosine, true));
    store.add(TIMELINE.subList(0, ENTRIES / 3));
    store.commit();
    assertEquals(ENTRIES / 3, store.count(null));
    store.add(TIMELINE.subList(ENTRIES / 3, ENTRIES));
  }

  @AfterClass
  public static void close() {
    store.close();
  }

  @Test
  public void aHybridSearchDecodesOnlyPossibleHits() {
    for (EmbeddedStore view : List.of(store, store.withoutDecay())) {
      assertDecodesFew(view, "word");
      GROUPINGS.forEach(key -> assertDecodesFew(view.collapseBy(key), "word"));
    }
  }

  @Test
  public void aSearchWithADecayAndFewerGroupsThanHitsDecodesOnlyPossibleHits() {
    GROUPINGS.forEach(key -> assertDecodesFew(store.collapseBy(key), ""));
  }

  /** Decoding an entry allocates more than four times its text. */
  private static void assertDecodesFew(EmbeddedStore view, String text) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    var request = new Request(vector(-1), text, K, 0, null);
    List<Hit> first = view.search(request);
    long before = threads.getCurrentThreadAllocatedBytes();
    assertEquals(ids(first), ids(view.search(request)));
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertTrue("allocated " + bytes, bytes < (long) ENTRIES * TEXT_BYTES);
  }

  @Test
  public void theHitsAreTheBestOfTheirGroupsByCosineTimesWeight() {
    for (int query = 1; query <= 6; query++) {
      float[] target = vector(-query);
      for (String key : GROUPINGS) {
        assertEquals(
            bestOfGroups(key, entry -> cosine(entry.vector(), target) * weight(entry)),
            ids(store.collapseBy(key).search(new Request(target, null, K, 0, null))));
      }
    }
  }

  /** A zero vector has the cosine 0 with every entry, so the ranking by vectors is one tie. */
  @Test
  public void theHitsByWordsAreTheBestOfTheirGroupsAndTiesGoByTheirIds() {
    var request = new Request(new float[8], "word", K, 0, null);
    assertEquals(
        bestOfGroups("many", entry -> 1),
        ids(store.withoutDecay().collapseBy("many").search(request)));
    assertEquals(
        List.of(3, 2, 1, 0),
        store.collapseBy("era").search(request).stream()
            .map(hit -> hit.entry().metadata().get("era"))
            .toList());
  }

  private static List<String> bestOfGroups(String key, ToDoubleFunction<Entry> score) {
    Set<Object> groups = new HashSet<>();
    return TIMELINE.stream()
        .sorted(Comparator.comparingDouble(score).reversed().thenComparing(Entry::id))
        .filter(entry -> groups.add(entry.metadata().get(key)))
        .limit(K)
        .map(Entry::id)
        .toList();
  }

  private static double weight(Entry entry) {
    return Math.pow(0.5, (ENTRIES - (Integer) entry.metadata().get("at")) / HALF_LIFE);
  }

  private static List<String> ids(List<Hit> hits) {
    return hits.stream().map(hit -> hit.entry().id()).toList();
  }

  private static double cosine(float[] one, float[] other) {
    double norms = Math.sqrt(VectorUtil.dotProduct(one, one) * VectorUtil.dotProduct(other, other));
    return norms == 0 ? 0 : VectorUtil.dotProduct(one, other) / norms;
  }

  private static float[] vector(int seed) {
    var random = new SplittableRandom(seed);
    var vector = new float[8];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (float) random.nextGaussian();
    }
    return vector;
  }
}
