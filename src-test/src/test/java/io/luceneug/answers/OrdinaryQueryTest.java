package io.luceneug.answers;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalFilteredKnnQuery;
import io.luceneug.search.IntervalOverlappingKnnQuery;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BruteForce;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/**
 * The interval queries keep Lucene's contract for a query, over segments of unequal sizes. The
 * first has a graph, and the others codes.
 */
public class OrdinaryQueryTest extends IndexTestCase {
  private static TestIndex index;

  @BeforeClass
  public static void build() throws IOException {
    index = index(CLIP, config(Parts.GRAPH));
    Random random = new Random(random().nextLong());
    int id = 0;
    for (int size : new int[] {4000, 1, 2500, 30, 700, 300}) {
      index.addSegment(Spans.UNIFORM.rows(id, size, Vectors.SPREAD, random));
      id += size;
      index.reconfigure(config(Parts.CODES));
    }
    index.deleteIf(row -> row.id() % 17 == 5);
  }

  @AfterClass
  public static void close() throws IOException {
    index.close();
    index = null;
  }

  @Test
  public void segmentsShareOneTopK() throws IOException {
    assertAtLeast("recall", 0.95, recallOfWalks(index, 60, DEFAULTS));
  }

  @Test
  public void aFilterNarrowsTheSearchItself() throws IOException {
    List<Answer> halves = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      Question question = Question.of(target(), 10, Relation.OVERLAPS, new Span(1000, 9000));
      halves.add(index.check(question.amongMultiplesOf(2), NARROW));
      for (int divisor : new int[] {1, 10, 1000}) {
        index.check(Question.any(target(), random).amongMultiplesOf(divisor));
      }
    }
    assertAtLeast("recall", 0.9, Answer.recallOfWalks(halves));
  }

  @Test
  public void aFilterThatMatchesNothingScoresNothing() throws IOException {
    for (Query filter : List.of(MatchNoDocsQuery.INSTANCE, new TermQuery(new Term("no", "such")))) {
      List<SegmentProfile> profiles = new ArrayList<>();
      Query query =
          new IntervalFilteredKnnQuery("clip", target(), 10, Interval.all(), filter)
              .withProfiler(profiles::addAll);
      assertEquals(0, index.searcher().count(query));
      assertEquals(0, profiles.stream().mapToLong(SegmentProfile::vectorsScored).sum());
    }
  }

  @Test
  public void aFilterMayBeAnyQueryEvenAnotherIntervalQuery() throws IOException {
    Question question = broad(Relation.OVERLAPS);
    Question other = Question.of(target(), 10, Relation.WITHIN, new Span(2000, 5000));
    Query filter =
        new BooleanQuery.Builder()
            .add(CLIP.condition(other), BooleanClause.Occur.FILTER)
            .add(
                NumericDocValuesField.newSlowRangeQuery(Row.ID, 100, 7000),
                BooleanClause.Occur.FILTER)
            .build();
    Interval window = question.windows().get(0).toInterval(CLIP.kind());
    Query query = new IntervalOverlappingKnnQuery("clip", question.target(), 10, window, filter);
    List<BruteForce.Scored> ranked =
        index
            .truth()
            .rank(
                question.target(),
                row ->
                    question.admits(row)
                        && other.admits(row)
                        && row.id() >= 100
                        && row.id() <= 7000);
    assertEquals(
        1, BruteForce.recall("", BruteForce.search(index.searcher(), query), ranked, 10), 0);
  }

  @Test
  public void otherClausesOfABooleanQueryApplyToTheHits() throws IOException {
    IndexSearcher searcher = index.searcher();
    Query one = CLIP.query(broad(Relation.WITHIN).withK(30));
    Query other = CLIP.query(broad(Relation.CONTAINS).withK(300));
    Query even =
        new BooleanQuery.Builder()
            .add(one, BooleanClause.Occur.MUST)
            .add(Row.multiplesOf(2), BooleanClause.Occur.FILTER)
            .build();
    assertEquals(
        BruteForce.search(searcher, one).stream().filter(hit -> hit.id() % 2 == 0).toList(),
        BruteForce.search(searcher, even));

    Map<Integer, Float> sums = new HashMap<>();
    BruteForce.search(searcher, one).forEach(hit -> sums.put(hit.id(), 2 * hit.score()));
    BruteForce.search(searcher, other)
        .forEach(hit -> sums.merge(hit.id(), hit.score(), Float::sum));
    Query either =
        new BooleanQuery.Builder()
            .add(new BoostQuery(one, 2), BooleanClause.Occur.SHOULD)
            .add(other, BooleanClause.Occur.SHOULD)
            .build();
    List<BruteForce.Scored> hits = BruteForce.search(searcher, either);
    assertEquals(sums.size(), hits.size());
    hits.forEach(hit -> assertEquals(sums.get(hit.id()), hit.score(), BruteForce.ROUNDING));
    CheckHits.checkTopScores(random, either, searcher);
  }

  @Test
  public void scorersAndExplanationsPassLucenesOwnChecks() throws IOException {
    // These checks do not allow for deletes, so they get an index without any. They also search
    // each segment alone and expect the same hits, so k admits every match.
    try (TestIndex whole = index(CLIP, config())) {
      whole.addSegment(rows(0, 300));
      whole.reconfigure(config(Codec.getDefault()));
      whole.addSegment(rows(300, 100));
      IndexSearcher asserting = newSearcher(whole.searcher().getIndexReader(), false, true, false);
      for (Relation relation : Relation.values()) {
        Question question = broad(relation).withK(400).amongMultiplesOf(3);
        for (Query query : List.of(CLIP.query(question), CLIP.condition(question))) {
          QueryUtils.check(random, query, asserting, false);
          CheckHits.checkExplanations(query, "clip", asserting);
        }
      }
    }
  }

  @Test
  public void anExecutorChangesNeitherTheHitsNorTheWork() throws IOException {
    try (ExecutorService threads = Executors.newFixedThreadPool(3)) {
      IndexSearcher parallel = new IndexSearcher(index.searcher().getIndexReader(), threads);
      for (int i = 0; i < 30; i++) {
        Question question = broad(Question.RELATIONS.get(i % 3)).amongMultiplesOf(i % 2 * 2);
        Answer expected = index.check(question);
        Answer actual = index.truth().check(parallel, question);
        assertEquals(expected.ids(), actual.ids());
        assertEquals(expected.profiles().toString(), actual.profiles().toString());
      }
    }
  }

  @Test
  public void aWrappedReaderIsStillSearchedThroughItsGraph() throws IOException {
    IndexReader wrapped =
        new ExitableDirectoryReader(
            (DirectoryReader) index.searcher().getIndexReader(), () -> false);
    Question question = broad(Relation.OVERLAPS);
    Answer answer = index.truth().check(new IndexSearcher(wrapped), question);
    assertTrue(answer.walked());
    assertEquals(index.check(question).ids(), answer.ids());
  }

  @Test
  public void theQueryCacheKeepsNoHitsOfAnEarlierReader() throws IOException {
    IndexSearcher searcher = index.searcher();
    Weight weight =
        searcher.createWeight(CLIP.query(broad(Relation.WITHIN)), ScoreMode.COMPLETE_NO_SCORES, 1);
    assertFalse(weight.isCacheable(searcher.getIndexReader().leaves().get(0)));
  }
}
