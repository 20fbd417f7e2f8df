package io.luceneug.mishaps;

import static com.carrotsearch.randomizedtesting.generators.RandomPicks.randomFrom;

import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.junit.Test;

/** A window of the other kind matches just what it would if all endpoints were real numbers. */
public class MixedKindsTest extends IndexTestCase {
  private static final long INEXACT = (1L << 53) + 1;

  private static final List<Number> LONGS =
      Stream.of(0L, INEXACT, Long.MAX_VALUE - 1)
          .<Number>flatMap(value -> Stream.of(value, -value, value + 1, -value - 2))
          .distinct()
          .toList();

  private static final List<Number> DOUBLES =
      Stream.of(0.0, 0.25, 0.75, 1.0, 0x1p53, 0x1p53 + 2, 0x1p63, 1e300, Double.POSITIVE_INFINITY)
          .<Number>flatMap(value -> Stream.of(value, -value))
          .distinct()
          .toList();

  @Test
  public void windowsOfDoublesOnAFieldOfLongs() throws IOException {
    check(LONGS, DOUBLES, config());
    check(LONGS, DOUBLES, config(Codec.getDefault()));
  }

  @Test
  public void windowsOfLongsOnAFieldOfDoubles() throws IOException {
    check(DOUBLES, LONGS, config());
    check(DOUBLES, LONGS, config(Codec.getDefault()));
  }

  private void check(List<Number> ofField, List<Number> ofWindows, IndexWriterConfig config)
      throws IOException {
    List<Pair> docs = pairs(ofField);
    float[] vector = {1};
    try (TestIndex index = index(CLIP, config)) {
      for (Pair doc : docs) {
        index
            .writer()
            .addDocument(IntervalVectorFields.of("v", vector, CLIP.similarity(), doc.interval()));
      }
      IndexSearcher searcher = index.searcher();
      for (Pair window : pairs(ofWindows)) {
        for (Relation relation : Relation.values()) {
          IntPredicate matches = doc -> docs.get(doc).matches(relation, window);
          IntervalKnnQuery knn =
              IntervalKnnQuery.of("v", vector, docs.size(), relation, window.interval(), null);
          assertHits(
              searcher, new IntervalConditionQuery("v", relation, window.interval()), matches);
          assertHits(searcher, knn, matches);
          Pair own = randomFrom(random, docs);
          assertHits(
              searcher,
              knn.orWindow(own.interval()),
              matches.or(doc -> docs.get(doc).matches(relation, own)));
        }
      }
    }
  }

  private static void assertHits(IndexSearcher searcher, Query query, IntPredicate matches)
      throws IOException {
    int size = searcher.getIndexReader().maxDoc();
    assertArrayEquals(
        query.toString(),
        IntStream.range(0, size).filter(matches).toArray(),
        Arrays.stream(searcher.search(query, size).scoreDocs).mapToInt(hit -> hit.doc).toArray());
  }

  private static List<Pair> pairs(List<Number> endpoints) {
    List<Pair> pairs = new ArrayList<>();
    for (Number start : endpoints) {
      for (Number end : endpoints) {
        if (real(start).compareTo(real(end)) <= 0) {
          Interval interval =
              start instanceof Long
                  ? Interval.of(start.longValue(), end.longValue())
                  : Interval.ofDoubles(start.doubleValue(), end.doubleValue());
          pairs.add(new Pair(real(start), real(end), interval));
        }
      }
    }
    return pairs;
  }

  /** An open end lies beyond every finite value of either kind. */
  private static BigDecimal real(Number endpoint) {
    boolean open =
        endpoint instanceof Long value
            ? value == Long.MIN_VALUE || value == Long.MAX_VALUE
            : Double.isInfinite(endpoint.doubleValue());
    if (open) {
      return new BigDecimal(Math.signum(endpoint.doubleValue())).scaleByPowerOfTen(400);
    }
    return endpoint instanceof Long value
        ? new BigDecimal(value)
        : new BigDecimal(endpoint.doubleValue());
  }

  private record Pair(BigDecimal start, BigDecimal end, Interval interval) {
    boolean matches(Relation relation, Pair window) {
      return switch (relation) {
        case WITHIN -> start.compareTo(window.start) >= 0 && end.compareTo(window.end) <= 0;
        case CONTAINS -> start.compareTo(window.start) <= 0 && end.compareTo(window.end) >= 0;
        case OVERLAPS -> start.compareTo(window.end) <= 0 && end.compareTo(window.start) >= 0;
      };
    }
  }
}
