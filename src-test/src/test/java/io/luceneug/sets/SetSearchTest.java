package io.luceneug.sets;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.match.GraphPart;
import io.luceneug.scale.Scale;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import io.luceneug.search.request.Target;
import io.luceneug.testing.Answer;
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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.tests.codecs.asserting.AssertingCodec;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.FixedBitSet;
import org.junit.Test;

/** Searches of documents that have any number of intervals, judged by brute force. */
public class SetSearchTest extends IndexTestCase {

  @Test
  public void aDocumentIsAHitOnceIfAnyOneIntervalMeetsTheWholeCondition() throws IOException {
    List<Row> rows = mixedRows(0, 4500);
    for (Parts parts : Parts.values()) {
      try (TestIndex index = index(CLIP, config(parts))) {
        index.addSegment(rows);
        index.deleteIf(row -> row.id() % 29 == 0);
        checkAnyQuestions(index, 12);
        assertAtLeast(
            "recall of " + parts,
            0.96,
            Answer.recallOfApproximate(checkBroad(index, 30, DEFAULTS)));
      }
    }
  }

  @Test
  public void aRevisionReplacesTheWholeSetBeforeAndAfterAMerge() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      // The first segment is written before any document has a set.
      index.addSegment(rows(0, 600));
      index.addSegment(mixedRows(600, 600));
      for (int round = 0; round < 5; round++) {
        for (int i = 0; i < 400 >> round; i++) {
          index.revise(random.nextInt(1200), Spans.set(4, random));
        }
        checkAnyQuestions(index, 6);
        if (round % 2 == 1) {
          index.addSegment(mixedRows(1200 + round, 1));
          index.writer().forceMerge(1);
          checkAnyQuestions(index, 6);
          assertEquals("the stored parts alone", 2, parts(index.searcher()).size());
        }
      }
      index.writer().commit();
      TestUtil.checkIndex(index.directory());
    }
  }

  @Test
  public void setsReachTheGraphUnderAnIndexSortAndOtherFormatsOfDocValues() throws IOException {
    Codec mixed =
        new AssertingCodec() {
          @Override
          public DocValuesFormat getDocValuesFormatForField(String field) {
            return field.startsWith("clip#")
                ? super.getDocValuesFormatForField(field)
                : TestUtil.getDefaultDocValuesFormat();
          }
        };
    Sort reversed = new Sort(new SortField(Row.ID, SortField.Type.LONG, true));
    Codec codec = new UnifiedGraphCodec(mixed, new UnifiedGraphVectorsFormat());
    try (TestIndex index = index(CLIP, config(codec).setIndexSort(reversed))) {
      index.addSegment(mixedRows(0, 500));
      assertEquals("the stored parts alone", 2, parts(index.searcher()).size());
      // A vector without intervals makes the segment store its companion.
      index.add(new Row(500, target(), null));
      index.addSegment(mixedRows(501, 300));
      checkAnyQuestions(index, 10);
      index.writer().forceMerge(1);
      checkAnyQuestions(index, 10);
    }
  }

  @Test
  public void aSegmentOfAnotherCodecIsScannedAndThenBuiltIn() throws IOException {
    try (TestIndex index = index(CLIP, config(Codec.getDefault()))) {
      index.addSegment(mixedRows(0, 200));
      checkAnyQuestions(index, 15);
      assertEquals(
          List.of(SegmentProfile.Plan.DOC_VALUES_SCAN),
          index.check(broad(Relation.OVERLAPS)).plans());
      try (DirectoryReader stock = DirectoryReader.open(index.writer());
          TestIndex copy = index(CLIP, config())) {
        copy.writer().addIndexes((CodecReader) stock.leaves().getFirst().reader());
        assertEquals("the stored parts alone", 2, parts(copy.searcher()).size());
        for (int i = 0; i < 15; i++) {
          index.truth().check(copy.searcher(), anyQuestion());
        }
      }
    }
  }

  @Test
  public void aConditionOnTheSameNameMayBeMetByAnotherInterval() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(mixedRows(0, 2000));
      for (int i = 0; i < 30; i++) {
        Question first = anyQuestion().amongMultiplesOf(0);
        Question second = i % 2 == 0 ? broad(Relation.CONTAINS) : Question.any(target(), random);
        Query both = CLIP.query(first, CLIP.condition(second)).withExactSearch();
        List<BruteForce.Scored> ranked =
            index
                .truth()
                .rank(
                    first.target(), row -> first.admits(row) && second.admits(row), first::weight);
        assertEquals(
            1,
            BruteForce.recall(
                both.toString(), BruteForce.search(index.searcher(), both), ranked, first.k()),
            0);
      }
    }
  }

  @Test
  public void thresholdsPagesAndParentsCountADocumentOnce() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(mixedRows(0, 1500));
      IndexSearcher searcher = index.searcher();
      FixedBitSet parents = new FixedBitSet(1500);
      IntStream.range(0, 150).forEach(family -> parents.set(10 * family + 9));
      for (int i = 0; i < 6; i++) {
        Question plain = broad(Relation.OVERLAPS);
        Question question =
            i % 2 == 0
                ? plain
                : plain.withFading(new Fading(Fading.Curve.EXPONENTIAL, new Span(5000, 5000), 400));
        List<BruteForce.Scored> ranked = index.truth().rank(question);
        List<Integer> best = ranked.stream().map(BruteForce.Scored::id).toList();
        IntervalKnnQuery query = CLIP.query(question).withExactSearch();

        float least = (ranked.get(29).score() + ranked.get(30).score()) / 2;
        assertEquals(best.subList(0, 30), ids(searcher, query.withMinSimilarity(least)));

        ScoreDoc last = searcher.search(query, 10).scoreDocs[9];
        assertEquals(best.subList(10, 20), ids(searcher, query.after(last)));
        assertEquals(last.score, searcher.explain(query, last.doc).getValue().floatValue(), 0);
        CheckHits.verifyExplanation(
            "", last.doc, last.score, true, searcher.explain(query, last.doc));

        Set<Integer> families = new HashSet<>();
        assertEquals(
            best.stream().filter(id -> families.add(id / 10)).limit(10).toList(),
            ids(searcher, query.withParents(leaf -> parents)));
      }
    }
  }

  @Test
  public void theMostIntervalsMeetTheMostWindows() throws IOException {
    List<Span> periods =
        LongStream.range(0, 10_000).mapToObj(i -> new Span(100 * i + 6, 100 * i + 7)).toList();
    List<Span> windows =
        LongStream.range(0, 100_000).mapToObj(i -> new Span(10 * i, 10 * i + 4)).toList();
    List<Span> oneFits = new ArrayList<>(periods);
    oneFits.set(7777, new Span(555_551, 555_554));
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(
          List.of(
              new Row(0, target(), null, periods),
              new Row(1, target(), null, oneFits),
              new Row(2, target(), new Span(999_990, 999_994)),
              new Row(3, target(), new Span(4, 10))));
      Question question = Question.of(target(), 5, Relation.WITHIN, Span.ALL).in(windows);
      assertEquals(Set.of(1, 2), Set.copyOf(ids(index.searcher(), CLIP.query(question))));
      assertEquals(List.of(1, 2), ids(index.searcher(), CLIP.condition(question)));
      assertEquals(List.of(), ids(index.searcher(), CLIP.condition(question.in(List.of()))));
    }
  }

  @Test
  public void hundredsOfWindowsAreSearchedInOnePass() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(Spans.POINTS.rows(0, 5000, Vectors.SPREAD, random));
      List<Span> windows =
          LongStream.range(0, 200).mapToObj(i -> new Span(50 * i, 50 * i + 14)).toList();
      List<Answer> answers = new ArrayList<>();
      for (int i = 0; i < 15; i++) {
        answers.add(index.check(broad(Relation.WITHIN).in(windows)));
        assertTrue(answers.getLast().toString(), answers.getLast().vectorsScored() < 2 * 5000);
      }
      assertAtLeast("recall", 0.96, Answer.recallOfApproximate(answers));
    }
  }

  private void checkAnyQuestions(TestIndex index, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      Question question = anyQuestion();
      index.check(question);
      Answer exact = index.check(question, IntervalKnnQuery::withExactSearch);
      if (question.fading() == null) {
        assertEquals(
            exact.matches(), exact.profiles().stream().mapToLong(SegmentProfile::matches).sum());
      }
      Question plain = question.amongMultiplesOf(0).withEndpointsIn(Span.ALL, Span.ALL);
      assertEquals(
          index.rows().stream().filter(plain::admits).count(),
          index.searcher().count(CLIP.condition(plain)));
    }
  }

  private Question anyQuestion() {
    Question question = Question.any(target(), random);
    question = random.nextBoolean() ? question : question.withAnyOptions(random);
    List<Span> windows = Spans.set(20, random);
    return random.nextInt(3) > 0 || windows.isEmpty() ? question : question.in(windows);
  }

  /** One in five has a single interval. */
  private List<Row> mixedRows(int firstId, int count) {
    List<Row> rows = rows(firstId, count);
    rows.replaceAll(row -> row.id() % 5 == 0 ? row : row.withSet(Spans.set(12, random)));
    return rows;
  }

  private static List<Integer> ids(IndexSearcher searcher, Query query) throws IOException {
    return BruteForce.search(searcher, query).stream().map(BruteForce.Scored::id).toList();
  }

  private List<GraphPart> parts(IndexSearcher searcher) throws IOException {
    LeafReader segment = getOnlyLeafReader(searcher.getIndexReader());
    return Target.of(CLIP.name(), target())
        .probe(segment, CLIP.name())
        .graph()
        .parts(segment, Scale.PLAIN);
  }
}
