package io.luceneug.answers;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BuildLog;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.IOUtils;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/**
 * Faults that users reported in other engines' filtered vector search. Document {@code i} has the
 * vector {@code [i]} and the interval {@code [i, i + 10]}. Those about query identity, explain,
 * unusable vectors, timeouts and closing are tested with their subjects.
 */
public class ReportedCasesTest extends IndexTestCase {
  private static final int SIZE = 10_000;

  private static TestIndex one;
  private static TestIndex ten;

  @BeforeClass
  public static void build() throws IOException {
    one = index(CLIP, config(Parts.GRAPH));
    one.addSegment(line(0, SIZE));
    ten = index(CLIP, config(Parts.GRAPH));
    for (int first = 0; first < SIZE; first += SIZE / 10) {
      ten.addSegment(line(first, first + SIZE / 10));
    }
  }

  @AfterClass
  public static void close() throws IOException {
    IOUtils.close(one, ten);
    one = null;
    ten = null;
  }

  /** pgvector 751. */
  @Test
  public void matchesFarFromTheTargetAreFound() throws IOException {
    assertHits(9000, Relation.WITHIN, new Span(9000, 9100));
    assertHits(6000, Relation.WITHIN, new Span(6000, 9900));
    Answer walk = one.check(ask(Relation.WITHIN, new Span(6000, 9900)), NARROW);
    assertTrue(walk.walked());
    assertEquals(List.of(6000, 6001, 6002), walk.ids());
  }

  /** OpenSearch k-NN 2339. */
  @Test
  public void oneSegmentMayHaveAllTheMatches() throws IOException {
    assertHits(4990, Relation.CONTAINS, new Span(5000, 5000));
    assertHits(5490, Relation.CONTAINS, new Span(5500, 5500));
    assertEquals(11, ten.check(ask(Relation.CONTAINS, new Span(5500, 5500))).vectorsScored());
  }

  @Test
  public void oneSegmentMayHaveAllTheHitsThoughEverySegmentMatches() throws IOException {
    for (int k : new int[] {3, 100, 1500}) {
      assertEquals(1, ten.check(ask(Relation.WITHIN, Span.ALL).withK(k)).recall(), 0);
      assertEquals(1, ten.check(ask(Relation.WITHIN, Span.ALL).withK(k), NARROW).recall(), 0);
    }
  }

  /** Qdrant 5595. */
  @Test
  public void openEndedWindowsMatchAsClosedOnesDo() throws IOException {
    assertHits(4990, Relation.OVERLAPS, new Span(5000, 5100));
    assertHits(4990, Relation.OVERLAPS, new Span(5000, Long.MAX_VALUE));
    assertHits(5000, Relation.WITHIN, new Span(5000, Long.MAX_VALUE));
    assertHits(0, Relation.WITHIN, new Span(Long.MIN_VALUE, 5000));
    assertHits(0, Relation.OVERLAPS, Span.ALL);
  }

  @Test
  public void everyTargetAndWindowOnTheLineGetsItsExactHits() throws IOException {
    for (int i = 0; i < 60; i++) {
      Question question = Question.any(new float[] {random.nextInt(SIZE)}, random);
      assertEquals(1, one.check(question).recall(), 0);
      assertEquals(1, ten.check(question).recall(), 0);
    }
  }

  /** Qdrant 3805. */
  @Test
  public void whenNothingMatchesNoVectorIsScored() throws IOException {
    for (Question question :
        List.of(
            ask(Relation.WITHIN, new Span(5, 6)),
            ask(Relation.CONTAINS, new Span(5, 16)),
            ask(Relation.CONTAINS, Span.ALL),
            ask(Relation.OVERLAPS, new Span(Long.MIN_VALUE, -1)),
            ask(Relation.OVERLAPS, new Span(SIZE + 10, Long.MAX_VALUE)),
            ask(Relation.WITHIN, new Span(1, 100)).amongMultiplesOf(1000))) {
      for (TestIndex index : List.of(one, ten)) {
        Answer answer = index.check(question);
        assertEquals(List.of(), answer.ids());
        assertEquals(0, answer.vectorsScored());
      }
    }
  }

  /** Lucene 14214. Work is counted in distances, which a busy machine does not change. */
  @Test
  public void identicalVectorsBuildWithNoMoreWorkThanDistinctOnes() throws IOException {
    BuildLog log = new BuildLog();
    try (TestIndex index = index(CLIP, config(Parts.GRAPH).setInfoStream(log))) {
      // The work for each vector grows with the segment, so this smaller one is a strict measure.
      index.addSegment(rows(0, 2000));
      double distinct = log.last("distances") / 2000;
      float[] copy = target();
      index.addSegment(
          line(0, 20_000).stream().map(row -> new Row(row.id(), copy, row.span())).toList());
      assertAtLeast("the work for a distinct vector", log.last("distances") / 20_000, distinct);
      for (int i = 0; i < 20; i++) {
        index.check(Question.any(i % 2 == 0 ? copy : target(), random));
      }
      assertEquals(100, index.searcher().count(CLIP.stockQuery(target(), 100, null)));
    }
  }

  /** OpenSearch k-NN 2277. */
  @Test
  public void segmentsWithoutVectorsChangeNothing() throws IOException {
    for (UnifiedGraphVectorsFormat.Builder format :
        List.of(
            UnifiedGraphVectorsFormat.builder(),
            UnifiedGraphVectorsFormat.builder().quantizationBits(4).tinySegmentThreshold(0))) {
      try (TestIndex index = index(CLIP, config(format))) {
        index.addSegment(List.of(new Row(-1, null, null)));
        index.add(new Row(-2, null, null));
        index.addSegment(line(0, 500));
        index.deleteIf(row -> row.vector() != null);
        Question question = ask(Relation.OVERLAPS, new Span(100, 900));
        assertEquals(List.of(), index.check(question).ids());
        index.writer().forceMerge(1);
        assertEquals(List.of(), index.check(question).ids());
        assertEquals(0, index.searcher().count(CLIP.stockQuery(new float[1], 3, null)));

        index.addSegment(line(500, 1000));
        assertEquals(List.of(500, 501, 502), index.check(question).ids());
        index.writer().forceMerge(1);
        assertEquals(List.of(500, 501, 502), index.check(question).ids());
      }
    }
  }

  /** opensearch-jvector 262. */
  @Test
  public void segmentsOfOneDocumentMerge() throws IOException {
    try (TestIndex index = new TestIndex(new ByteBuffersDirectory(), CLIP, config())) {
      for (Row row : line(0, 400)) {
        index.addSegment(List.of(row));
      }
      Question question = ask(Relation.WITHIN, new Span(100, 200));
      assertEquals(400, index.check(question).profiles().size());
      index.writer().forceMerge(1);
      assertEquals(List.of(100, 101, 102), index.check(question).ids());
    }
  }

  private static void assertHits(int first, Relation relation, Span window) throws IOException {
    for (TestIndex index : List.of(one, ten)) {
      assertEquals(List.of(first, first + 1, first + 2), index.check(ask(relation, window)).ids());
    }
  }

  private static Question ask(Relation relation, Span window) {
    return Question.of(new float[] {0}, 3, relation, window);
  }

  private static List<Row> line(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> new Row(i, new float[] {i}, new Span(i, i + 10L)))
        .toList();
  }
}
