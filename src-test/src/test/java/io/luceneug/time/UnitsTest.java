package io.luceneug.time;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.interval.Timeline;
import io.luceneug.search.Decay;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.junit.Test;

/** Documents, revisions and windows of every unit, judged in nanoseconds. */
public class UnitsTest extends IndexTestCase {
  private static final long[] NANOS = {
    -2_000_000,
    -1_000_001,
    -1000,
    -1,
    0,
    1,
    999,
    1000,
    999_999,
    1_000_000,
    1_001_000,
    2_000_000,
    2_999_999
  };
  private static final float[] VECTOR = {1, 2};

  @Test
  public void everyUnitMeetsEveryOtherExactly() throws IOException {
    for (Timeline unit : Timeline.values()) {
      try (TestIndex index = index(CLIP, config())) {
        List<Span> spans = new ArrayList<>();
        for (int id = 0; id < 120; id++) {
          Interval interval = any(unit);
          Document document = document(id, interval);
          IntervalFields.of("bare", interval).forEach(document::add);
          index.writer().addDocument(document);
          spans.add(inNanos(interval, unit));
          if (id % 3 == 0) {
            Interval revision = anyWindow();
            index.writer().updateDocValues(Row.term(id), IntervalFields.revision("clip", revision));
            index.writer().updateDocValues(Row.term(id), IntervalFields.revision("bare", revision));
            spans.set(id, inNanos(revision, unit));
          }
          if (id == 60) {
            index.writer().flush();
          }
        }
        check(index.searcher(), spans, unit);
        index.writer().forceMerge(1);
        check(index.searcher(), spans, unit);
      }
    }
  }

  @Test
  public void aFieldTakesDocumentsOfOneUnit() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.writer().addDocument(document(0, Timeline.MICROS.of(1, 2)));
      for (Interval other :
          List.of(Timeline.NANOS.of(1, 2), Timeline.MILLIS.of(1, 2), Interval.of(1, 2))) {
        assertRefused(
            () -> index.writer().addDocument(document(1, other)), "clip#intervals must be");
      }
      index.writer().addDocument(document(2, Timeline.MICROS.of(3, 4)));
      assertEquals(
          2,
          index
              .searcher()
              .count(new IntervalConditionQuery("clip", Relation.WITHIN, Interval.of(1, 4))));
    }
  }

  @Test
  public void aSegmentThatRecordsNoUnitAnswersAlikeWhateverOthersThereAre() throws IOException {
    for (Timeline unit : Timeline.values()) {
      Interval plain = Interval.of(5000, 5999);
      Interval timed = unit.of(5000, 5999);
      for (Interval revision : List.of(plain, timed)) {
        try (TestIndex index = index(CLIP, config())) {
          index.writer().addDocument(document(0, Interval.all()));
          index.writer().updateDocValues(Row.term(0), IntervalFields.revision("clip", revision));
          assertOnlyMatchOfItsTicks(index.searcher(), plain, timed);
          index.writer().addDocument(document(1, unit.of(0, 1)));
          assertOnlyMatchOfItsTicks(index.searcher(), plain, timed);
          index.writer().forceMerge(1);
          assertOnlyMatchOfItsTicks(index.searcher(), plain, timed);
        }
      }
    }
  }

  private static void assertOnlyMatchOfItsTicks(IndexSearcher searcher, Interval... windows)
      throws IOException {
    for (Interval window : windows) {
      for (Relation relation : Relation.values()) {
        assertEquals(Set.of(0), ids(searcher, knn(relation, window)));
        assertEquals(
            Set.of(0), ids(searcher, new IntervalConditionQuery("clip", relation, window)));
      }
    }
  }

  @Test
  public void aDeleteRemovesWhatASearchMatchesWhereOnlyARevisionGaveTheInterval()
      throws IOException {
    Instant today = Instant.parse("2025-06-02T00:00:00Z");
    for (Timeline unit : Timeline.values()) {
      for (int days : new int[] {-1, 2}) {
        try (TestIndex index = index(CLIP, config())) {
          Interval interval = unit.halfOpen(today, today.plusSeconds(60));
          index.addSegment(List.of(new Row(0, null, null)));
          Document second = new Row(1, null, null).bareDocument();
          IntervalFields.of("recorded", interval).forEach(second::add);
          index.writer().addDocument(second);
          index
              .writer()
              .updateDocValues(Row.term(0), IntervalFields.revision("recorded", interval));
          long limit = unit.at(today.plus(Duration.ofDays(days))).start();
          Query query =
              new IntervalConditionQuery("recorded", Relation.WITHIN, Interval.until(limit));
          int matches = days < 0 ? 0 : 2;
          assertEquals(matches, index.searcher().count(query));
          index.writer().deleteDocuments(query);
          assertEquals(2 - matches, index.searcher().getIndexReader().numDocs());
        }
      }
    }
  }

  @Test
  public void aRevisionOfPlainLongsAmongDoublesIsOfPoints() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.writer().addDocument(document(0, Interval.ofDoubles(0, 100)));
      index.writer().updateDocValues(Row.term(0), IntervalFields.revision("clip", Interval.at(2)));
      assertEquals(
          Set.of(0), ids(index.searcher(), knn(Relation.WITHIN, Timeline.MICROS.of(2000, 2000))));
    }
  }

  @Test
  public void aRevisionBeyondTheFieldsReachIsKeptExactly() throws IOException {
    Interval far = Timeline.MILLIS.at(Instant.parse("3000-01-01T00:00:00Z"));
    try (TestIndex index = index(CLIP, config())) {
      index.writer().addDocument(document(0, Timeline.NANOS.of(0, 100)));
      index.writer().updateDocValues(Row.term(0), IntervalFields.revision("clip", far));
      assertEquals(Set.of(0), ids(index.searcher(), knn(Relation.WITHIN, far)));
    }
  }

  @Test
  public void anOriginBeyondTheFieldsReachKeepsItsDistance() throws IOException {
    Instant now = Instant.parse("2025-01-01T00:00:00Z");
    Duration millennium = Duration.ofDays(365_000);
    for (Timeline unit : Timeline.values()) {
      try (TestIndex index = index(CLIP, config())) {
        index.writer().addDocument(document(0, unit.at(now)));
        index.writer().addDocument(document(1, unit.halfOpen(null, null)));
        for (Duration gap : List.of(millennium, millennium.multipliedBy(1000))) {
          for (Instant origin : List.of(now.plus(gap), now.minus(gap))) {
            Query query =
                knn(Relation.OVERLAPS, Interval.all())
                    .withDecay(Decay.exponential(Timeline.MILLIS.at(origin), gap));
            List<BruteForce.Scored> hits = BruteForce.search(index.searcher(), query);
            assertEquals(new BruteForce.Scored(1, 1), hits.get(0));
            assertEquals(unit + " " + origin, 0.5f, hits.get(1).score(), 1e-6f);
          }
        }
      }
    }
  }

  @Test
  public void aRevisionOfTheOtherKindIsKeptExactly() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.writer().addDocument(document(0, Interval.of(0, 100)));
      index
          .writer()
          .updateDocValues(
              Row.term(0), IntervalFields.revision("clip", Interval.ofDoubles(1.25, 1.75)));
      assertEquals(
          Set.of(0), ids(index.searcher(), knn(Relation.WITHIN, Interval.ofDoubles(1.25, 1.8))));
      assertEquals(Set.of(0), ids(index.searcher(), knn(Relation.OVERLAPS, Interval.of(1, 2))));
      assertEquals(Set.of(), ids(index.searcher(), knn(Relation.OVERLAPS, Interval.at(1))));
    }
  }

  @Test
  public void aHalfLifeOfTimeIsConvertedToTheFieldsUnit() throws IOException {
    Instant now = Instant.parse("2025-01-01T00:00:00Z");
    for (Timeline unit : Timeline.values()) {
      try (TestIndex index = index(CLIP, config())) {
        index.writer().addDocument(document(0, unit.at(now.minus(Duration.ofDays(2)))));
        Query query =
            knn(Relation.OVERLAPS, Interval.all())
                .withDecay(Decay.exponential(Timeline.MILLIS.at(now), Duration.ofDays(1)));
        assertEquals(0.25f, index.searcher().search(query, 1).scoreDocs[0].score, 0);
      }
    }
  }

  private void check(IndexSearcher searcher, List<Span> spans, Timeline unit) throws IOException {
    for (int i = 0; i < 60; i++) {
      Interval window = anyWindow();
      Span nanos = inNanos(window, unit);
      for (Relation relation : Relation.values()) {
        Set<Integer> expected = where(spans, span -> span.matches(relation, nanos));
        for (Query query :
            List.of(
                knn(relation, window),
                new IntervalConditionQuery("clip", relation, window),
                new IntervalConditionQuery("bare", relation, window))) {
          assertEquals(unit + " " + query, expected, ids(searcher, query));
        }
      }
      IntervalKnnQuery all = knn(Relation.WITHIN, Interval.all());
      assertEquals(
          where(spans, span -> nanos.holds(span.start())), ids(searcher, all.withStartIn(window)));
      assertEquals(
          where(spans, span -> nanos.holds(span.end())), ids(searcher, all.withEndIn(window)));
    }
  }

  private Interval anyWindow() {
    Interval interval = any(RandomPicks.randomFrom(random, Timeline.values()));
    return random.nextInt(4) == 0 ? Interval.of(interval.start(), interval.end()) : interval;
  }

  private Interval any(Timeline unit) {
    long tick = unit.tick().toNanos();
    Span span =
        Span.between(NANOS[random.nextInt(NANOS.length)], NANOS[random.nextInt(NANOS.length)]);
    return unit.of(
        random.nextInt(8) == 0 ? Long.MIN_VALUE : Math.floorDiv(span.start(), tick),
        random.nextInt(8) == 0 ? Long.MAX_VALUE : Math.floorDiv(span.end(), tick));
  }

  private static Span inNanos(Interval interval, Timeline field) {
    long tick = Objects.requireNonNullElse(interval.timeline(), field).tick().toNanos();
    return new Span(
        interval.start() == Long.MIN_VALUE ? Long.MIN_VALUE : interval.start() * tick,
        interval.end() == Long.MAX_VALUE ? Long.MAX_VALUE : (interval.end() + 1) * tick - 1);
  }

  private static Document document(int id, Interval interval) {
    Document document = new Row(id, null, null).bareDocument();
    IntervalVectorFields.of("clip", VECTOR, VectorSimilarityFunction.EUCLIDEAN, interval)
        .forEach(document::add);
    return document;
  }

  private static IntervalKnnQuery knn(Relation relation, Interval window) {
    return IntervalKnnQuery.of("clip", VECTOR, 1000, relation, window, null);
  }

  private static Set<Integer> where(List<Span> spans, Predicate<Span> test) {
    return IntStream.range(0, spans.size())
        .filter(id -> test.test(spans.get(id)))
        .boxed()
        .collect(Collectors.toSet());
  }

  private static Set<Integer> ids(IndexSearcher searcher, Query query) throws IOException {
    return BruteForce.search(searcher, query).stream()
        .map(BruteForce.Scored::id)
        .collect(Collectors.toSet());
  }
}
