package io.luceneug.answers;

import com.sun.management.ThreadMXBean;
import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.Answer;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.Test;

/** Extreme values are ordinary ones. {@link RecallTest} has copied vectors and equal intervals. */
public class AwkwardDataTest extends IndexTestCase {
  private static final long[] LONGS = {
    Long.MIN_VALUE,
    Long.MIN_VALUE + 1,
    -(1L << 56),
    -1,
    0,
    1,
    1L << 56,
    Long.MAX_VALUE - 1,
    Long.MAX_VALUE
  };
  private static final double[] DOUBLES = {
    Double.NEGATIVE_INFINITY,
    -Double.MAX_VALUE,
    -Double.MIN_VALUE,
    -0.0,
    0.0,
    Double.MIN_VALUE,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY
  };

  @Test
  public void theExtremeLongsAreEndpoints() throws IOException {
    checkExtremeLongs(Parts.GRAPH);
    checkExtremeLongs(Parts.CODES);
  }

  private void checkExtremeLongs(Parts parts) throws IOException {
    try (TestIndex index = index(CLIP, config(parts))) {
      List<Row> rows = new ArrayList<>();
      for (int id = 0; id < 1500; id++) {
        rows.add(new Row(id, target(), Span.between(LONGS[id % 9], LONGS[id / 9 % 9])));
      }
      index.addSegment(rows);
      List<Answer> answers = new ArrayList<>();
      for (Row row : rows.subList(0, 81)) {
        for (Relation relation : Relation.values()) {
          Question question = Question.of(target(), 10, relation, row.span());
          answers.add(index.check(question, NARROW));
          assertEquals(
              answers.getLast().matches(), index.searcher().count(CLIP.condition(question)));
        }
      }
      assertAtLeast("recall", 0.85, parts.recall(answers));
    }
  }

  @Test
  public void endpointsKeepEveryBitWhateverTheirRange() throws IOException {
    try (TestIndex index = new TestIndex(new ByteBuffersDirectory(), CLIP, config())) {
      for (int shift = 0; shift < Long.SIZE; shift++) {
        for (int i = 0; i < 9; i++) {
          long point = random.nextLong() >> shift;
          index.add(new Row(9 * shift + i, target(), new Span(point, point)));
        }
        index.writer().flush();
      }
      for (Row row : index.rows()) {
        index.check(Question.of(row.vector(), 1, Relation.CONTAINS, row.span()));
      }
    }
  }

  @Test
  public void infinitiesAndBothZerosCompareAsJavasOperatorsDo() throws IOException {
    List<double[]> pairs = new ArrayList<>();
    for (double start : DOUBLES) {
      Arrays.stream(DOUBLES)
          .filter(end -> start <= end)
          .forEach(end -> pairs.add(new double[] {start, end}));
    }
    for (Codec codec : List.of(new UnifiedGraphCodec(), Codec.getDefault())) {
      try (TestIndex index = index(CLIP, config(codec))) {
        for (double[] pair : pairs) {
          Interval interval = Interval.ofDoubles(pair[0], pair[1]);
          index
              .writer()
              .addDocument(
                  IntervalVectorFields.of("clip", new float[1], CLIP.similarity(), interval));
        }
        for (double[] window : pairs) {
          assertMatches(
              index,
              pairs,
              Relation.WITHIN,
              window,
              own -> own[0] >= window[0] && own[1] <= window[1]);
          assertMatches(
              index,
              pairs,
              Relation.CONTAINS,
              window,
              own -> own[0] <= window[0] && own[1] >= window[1]);
          assertMatches(
              index,
              pairs,
              Relation.OVERLAPS,
              window,
              own -> own[0] <= window[1] && own[1] >= window[0]);
        }
      }
    }
  }

  @Test
  public void memoryFollowsTheHitsAndNotKOrTheBeam() throws IOException {
    try (TestIndex index =
        index(CLIP, config(UnifiedGraphVectorsFormat.builder().quantizationBits(8)))) {
      // Until they are compiled, Lucene's SIMD scorers allocate for each part of a longer vector.
      index.addSegment(rows(0, 1000, 2));
      Question question =
          Question.broad(target(2), Relation.OVERLAPS, random).withK(Integer.MAX_VALUE);
      UnaryOperator<IntervalKnnQuery> widest =
          query -> query.withBeamWidth(1_000_000).withOversampling(1000);
      for (UnaryOperator<IntervalKnnQuery> options : List.of(DEFAULTS, widest)) {
        int matches = index.check(question, options).matches();
        IndexSearcher searcher = index.searcher();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        assertEquals(matches, searcher.count(options.apply(CLIP.query(question))));
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        assertTrue(allocated + " bytes", allocated < 2_000_000);
      }
    }
  }

  private static void assertMatches(
      TestIndex index,
      List<double[]> pairs,
      Relation relation,
      double[] window,
      Predicate<double[]> expected)
      throws IOException {
    Query query =
        IntervalKnnQuery.of(
            "clip", new float[1], 100, relation, Interval.ofDoubles(window[0], window[1]), null);
    assertArrayEquals(
        query.toString(),
        IntStream.range(0, pairs.size()).filter(doc -> expected.test(pairs.get(doc))).toArray(),
        Arrays.stream(index.searcher().search(query, 100).scoreDocs)
            .mapToInt(hit -> hit.doc)
            .toArray());
  }
}
