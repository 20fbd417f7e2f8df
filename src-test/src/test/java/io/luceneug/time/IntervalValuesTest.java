package io.luceneug.time;

import static io.luceneug.interval.Timeline.MICROS;
import static io.luceneug.interval.Timeline.MILLIS;
import static io.luceneug.interval.Timeline.NANOS;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.IntervalValues;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.tests.index.AssertingDirectoryReader;
import org.apache.lucene.tests.util.TestUtil;
import org.jspecify.annotations.Nullable;
import org.junit.Test;

/** Intervals as they are read back: by document, in sorts, and in explanations. */
public class IntervalValuesTest extends IndexTestCase {
  private static final String NAME = "clip";
  private static final long MISSING = 77;

  private static final List<Function<Span, Interval>> TYPES =
      List.of(
          span -> Interval.of(span.start(), span.end()),
          span -> MILLIS.of(span.start(), span.end()),
          span -> MICROS.of(span.start(), span.end()),
          span -> NANOS.of(span.start(), span.end()),
          span ->
              span.equals(Span.ALL)
                  ? Interval.ofDoubles(NEGATIVE_INFINITY, POSITIVE_INFINITY)
                  : span.toInterval(Interval.Kind.DOUBLE));

  @Test
  public void eachDocumentGivesWhatItWasLastGivenInAnyOrder() throws IOException {
    for (Function<Span, Interval> type : TYPES) {
      List<List<Interval>> given = new ArrayList<>();
      try (TestIndex index = index(CLIP, config(TestUtil.getDefaultCodec()))) {
        for (int id = 0; id < 120; id++) {
          // The last segment records no unit.
          Interval interval = id % 5 == 0 ? null : id >= 100 ? Interval.all() : any(type);
          add(index, id, interval);
          given.add(interval == null ? List.of() : List.of(interval));
          if (id == 49 || id == 99) {
            index.reconfigure(config());
          }
        }
        assertGiven(given, index);
        for (int i = 0; i < 80; i++) {
          int id = random.nextInt(given.size());
          Interval revised = any(TYPES.get(i % TYPES.size()));
          revise(index, id, revised);
          given.set(id, List.of(revised));
        }
        assertGiven(given, index);
        index.writer().forceMerge(1);
        assertGiven(given, index);
      }
    }
  }

  private Interval any(Function<Span, Interval> type) {
    return switch (random.nextInt(8)) {
      case 0 -> Interval.all();
      case 1 -> type.apply(Span.ALL);
      default -> type.apply(Spans.OPEN_ENDED.next(new float[1], random));
    };
  }

  private void assertGiven(List<List<Interval>> given, TestIndex index) throws IOException {
    IndexReader reader =
        new AssertingDirectoryReader((DirectoryReader) index.searcher().getIndexReader());
    IntervalValues values = IntervalValues.of(reader, NAME);
    List<Integer> docs = new ArrayList<>(IntStream.range(0, given.size()).boxed().toList());
    Collections.shuffle(docs, random);
    for (int doc : docs) {
      assertEquals(given.get(Row.idOf(reader, doc)), values.get(doc));
    }
  }

  @Test
  public void sortsSeeRevisionsInTheUnitOfTheField() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      add(index, 0, Interval.all());
      add(index, 1, null);
      add(index, 2, null);
      index.writer().flush();
      add(index, 3, MICROS.of(10, 20));
      add(index, 4, MICROS.of(-5, Long.MAX_VALUE));
      add(index, 5, MICROS.of(0, 1));
      add(index, 6, null);
      revise(index, 1, MILLIS.of(2, 3));
      revise(index, 2, Interval.of(30, 40));
      revise(index, 5, NANOS.of(50_500, 60_500));
      IndexSearcher searcher = index.searcher();
      assertEquals(
          List.of(Long.MIN_VALUE, -5L, 10L, 30L, 50L, MISSING, 2000L),
          sorted(searcher, IntervalValues.starts(NAME).getSortField(false, MISSING)));
      assertEquals(
          List.of(Long.MAX_VALUE, Long.MAX_VALUE, 3999L, MISSING, 60L, 40L, 20L),
          sorted(searcher, IntervalValues.ends(NAME).getSortField(true, MISSING)));
      assertEquals(
          List.of(NEGATIVE_INFINITY, -5.0, 10.0, 30.0, 50.0, 77.0, 2000.0),
          sorted(searcher, IntervalValues.startsAsDoubles(NAME).getSortField(false, MISSING)));
    }
  }

  @Test
  public void aFieldOfRevisionsAloneSortsInTheUnitOfItsFirst() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      List<Interval> revisions = List.of(Interval.at(7), MICROS.of(1500, 1600), MILLIS.of(1, 1));
      for (int id = 0; id < revisions.size(); id++) {
        add(index, id, null);
        index.writer().flush();
        revise(index, id, revisions.get(id));
      }
      assertEquals(
          List.of(7L, 1000L, 1500L),
          sorted(index.searcher(), IntervalValues.starts(NAME).getSortField(false)));
    }
  }

  @Test
  public void doublesSortAsNumbersOrByTheirEncoding() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      List<Interval> ascending =
          List.of(
              Interval.ofDoubles(NEGATIVE_INFINITY, -2.5),
              Interval.ofDoubles(-1.5, 0.25),
              Interval.ofDoubles(0.5, POSITIVE_INFINITY));
      for (int id = 0; id < ascending.size(); id++) {
        add(index, id, ascending.reversed().get(id));
      }
      IndexSearcher searcher = index.searcher();
      assertEquals(
          List.of(NEGATIVE_INFINITY, -1.5, 0.5),
          sorted(searcher, IntervalValues.startsAsDoubles(NAME).getSortField(false)));
      assertEquals(
          List.of(-2.5, 0.25, POSITIVE_INFINITY),
          sorted(searcher, IntervalValues.endsAsDoubles(NAME).getSortField(false)));
      assertEquals(
          ascending.stream().map(Interval::encodedStart).toList(),
          sorted(searcher, IntervalValues.starts(NAME).getSortField(false)));
    }
  }

  private static List<Object> sorted(IndexSearcher searcher, SortField field) throws IOException {
    return Arrays.stream(searcher.search(MatchAllDocsQuery.INSTANCE, 10, new Sort(field)).scoreDocs)
        .map(hit -> ((FieldDoc) hit).fields[0])
        .toList();
  }

  @Test
  public void explainNamesTheRevisedIntervalOfAHitAndOfAnyOtherDocument() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      add(index, 0, MICROS.of(1, 2));
      add(index, 1, MICROS.of(3, 4));
      revise(index, 0, MICROS.of(50, 60));
      Interval window = MICROS.of(40, 70);
      for (Query query :
          List.of(
              IntervalKnnQuery.of(NAME, target(), 1, Relation.WITHIN, window, null),
              new IntervalConditionQuery(NAME, Relation.WITHIN, window))) {
        assertTrue(index.searcher().explain(query, 0).isMatch());
        assertMentions(index.searcher().explain(query, 0).toString(), "interval [50, 60] MICROS");
        assertMentions(
            index.searcher().explain(query, 1).toString(), "interval [3, 4] MICROS does not match");
      }
    }
  }

  @Test
  public void sourcesAreEqualByFieldAndEndpoint() {
    assertEquals(IntervalValues.starts("a"), IntervalValues.starts("a"));
    assertEquals(IntervalValues.ends("a").hashCode(), IntervalValues.ends("a").hashCode());
    assertEquals(IntervalValues.endsAsDoubles("a"), IntervalValues.endsAsDoubles("a"));
    assertNotEquals(IntervalValues.starts("a"), IntervalValues.starts("b"));
    assertNotEquals(IntervalValues.startsAsDoubles("a"), IntervalValues.endsAsDoubles("a"));
  }

  @Test
  public void mistakesAreRefusedAndAnAbsentFieldHasNoIntervals() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      add(index, 0, Interval.at(1));
      IndexSearcher searcher = index.searcher();
      IndexReader reader = searcher.getIndexReader();
      assertEquals(List.of(), IntervalValues.of(reader, "absent").get(0));
      assertRefused(() -> IntervalValues.of(reader, NAME).get(1), "no document 1");
      assertRefused(() -> IntervalValues.of(reader, NAME).get(-1), "no document -1");
      assertRefused(() -> IntervalValues.of(null, NAME), "reader is null");
      assertRefused(() -> IntervalValues.of(reader, null), "name is null");
      assertRefused(() -> IntervalValues.ends(null), "name is null");
      assertRefused(() -> IntervalValues.of(reader, Row.ID), "\"id\"", "no intervals");
      assertRefused(
          () -> sorted(searcher, IntervalValues.starts(Row.ID).getSortField(false)),
          "no intervals");
      assertRefused(
          () -> sorted(searcher, IntervalValues.endsAsDoubles(Row.ID).getSortField(false)),
          "no intervals");
    }
  }

  /** Every third document has no vector. */
  private void add(TestIndex index, int id, @Nullable Interval interval) throws IOException {
    Document document = new Row(id, null, null).bareDocument();
    if (interval != null) {
      (id % 3 == 2
              ? IntervalFields.of(NAME, interval)
              : IntervalVectorFields.of(NAME, target(), CLIP.similarity(), interval))
          .forEach(document::add);
    }
    index.writer().addDocument(document);
  }

  private static void revise(TestIndex index, int id, Interval interval) throws IOException {
    index.writer().updateDocValues(Row.term(id), IntervalFields.revision(NAME, interval));
  }
}
