package io.luceneug.answers;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.Fading;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Pages;
import io.luceneug.testing.Question;
import io.luceneug.testing.Retention;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.Tenants;
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.Test;

/** Random sequences of everything that can happen to an index, judged against a model. */
public class HistoryTest extends IndexTestCase {
  private static final int STEPS = 30;
  private static final List<UnaryOperator<IntervalKnnQuery>> EFFORTS =
      List.of(DEFAULTS, NARROW, IntervalKnnQuery::withGraphSearch);

  private final boolean sorted;
  private final Retention retention;

  public HistoryTest(boolean sorted, Retention retention) {
    this.sorted = sorted;
    this.retention = retention;
  }

  @ParametersFactory
  public static List<Object[]> indexes() {
    return List.of(
        new Object[] {false, Retention.NONE},
        new Object[] {false, Retention.INSIDE},
        new Object[] {true, Retention.NONE},
        new Object[] {true, Retention.OUTSIDE});
  }

  @Test
  public void everyHitIsALiveMatchAndThereAreKWheneverKExist() throws IOException {
    List<Answer> answers = new ArrayList<>();
    try (Directory directory = new MMapDirectory(createTempDir());
        History history = new History(directory, sorted, retention, random)) {
      for (int step = 0; step < STEPS; step++) {
        history.step();
        try (DirectoryReader reader = history.openReader()) {
          assertEquals(history.toString(), history.size(), reader.numDocs());
          for (VectorField field : History.FIELDS) {
            answers.add(check(new IndexSearcher(reader), field, history));
            checkRetained(Retention.softDeletedIn(reader), field, history);
          }
        }
      }
      history.commit();
      TestUtil.checkIndex(directory);
    }
    assertAtLeast("recall", 0.8, Answer.recallOfApproximate(answers));
    assertTrue(answers.stream().anyMatch(Answer::walked));
    assertTrue(answers.stream().anyMatch(Answer::scannedCodes));
  }

  /** Returns the answer to a question that most documents match. */
  private Answer check(IndexSearcher searcher, VectorField field, History history)
      throws IOException {
    BruteForce everyone = new BruteForce(field, history.rows(field));
    BruteForce truth = random.nextBoolean() ? everyone : everyone.among(Tenants.any(random));
    try {
      Question question = Question.any(target(), random);
      assertEquals(
          everyone.check(searcher, question).matches(), searcher.count(field.condition(question)));
      everyone.among(Tenants.any(random)).check(searcher, broad(Relation.OVERLAPS), NARROW);
      truth.check(searcher, Question.any(target(), random).amongMultiplesOf(3), NARROW);
      truth.check(searcher, broad(Relation.CONTAINS).withK(1), query -> query.withBeamWidth(1));
      truth.check(searcher, Question.any(target(), random).withAnyOptions(random), NARROW);
      truth.check(
          searcher,
          Question.any(target(), random).withAnyOptions(random),
          IntervalKnnQuery::withGraphSearch);
      truth.check(
          searcher,
          broad(RandomPicks.randomFrom(random, Question.RELATIONS))
              .amongMultiplesOf(random.nextInt(3)),
          query -> NARROW.apply(query).withGraphSearch());
      checkPages(searcher, truth);
      checkSecondClock(searcher, field, history, truth);
      assertEquals(5, searcher.count(field.stockQuery(target(), 5, null)));
      Relation relation = random.nextBoolean() ? Relation.WITHIN : Relation.OVERLAPS;
      return everyone.check(
          searcher, Question.of(target(), 3, relation, new Span(100, 9900)), NARROW);
    } catch (AssertionError e) {
      throw new AssertionError(e.getMessage() + " after " + history, e);
    }
  }

  /** Reads the pages of a query with any options to their end. */
  private void checkPages(IndexSearcher searcher, BruteForce truth) throws IOException {
    Question question =
        (random.nextBoolean() ? broad(Relation.OVERLAPS) : Question.any(target(), random))
            .withAnyOptions(random);
    if (random.nextInt(3) == 0) {
      // Most scores underflow, or all of them.
      int origin = random.nextBoolean() ? 0 : -Spans.RANGE;
      question =
          question.withFading(new Fading(Fading.Curve.GAUSSIAN, new Span(origin, origin), 100));
    }
    List<BruteForce.Scored> ranked = truth.rank(question);
    boolean grouped = random.nextInt(3) == 0;
    int k =
        1
            + (grouped ? Math.min(History.GROUPS, ranked.size()) : ranked.size())
                / (2 + random.nextInt(4));
    IntervalKnnQuery query = truth.query(question.withK(k));
    query = grouped ? query.collapseBy(History.GROUP) : query;
    query = random.nextInt(3) == 0 ? query.withMinSimilarity(0).withMaxHits(k) : query;
    boolean exact = random.nextBoolean();
    query = exact ? query.withExactSearch() : RandomPicks.randomFrom(random, EFFORTS).apply(query);

    List<BruteForce.Scored> hits = Pages.toTheEnd(searcher, query, k, 1 + random.nextInt(3));
    BruteForce.checkMatches(query.toString(), hits, ranked);
    if (exact) {
      Function<BruteForce.Scored, Integer> group =
          hit -> grouped ? hit.id() % History.GROUPS : hit.id();
      assertEquals(
          query.toString(),
          ranked.stream().map(group).distinct().sorted().toList(),
          hits.stream().map(group).sorted().toList());
    }
  }

  /** Each retained version must be there, with its vector and its intervals. */
  private void checkRetained(IndexSearcher softDeleted, VectorField field, History history)
      throws IOException {
    List<Row> rows = history.retainedRows(field);
    Query retained = Row.multiplesOf(History.RETAINED);
    assertEquals(history.toString(), rows.size(), softDeleted.count(retained));
    Question question = broad(Relation.OVERLAPS).withK(rows.size() + 1);
    assertEquals(
        history.toString(),
        rows.stream().filter(question::admits).map(Row::id).sorted().toList(),
        BruteForce.search(softDeleted, field.query(question, retained)).stream()
            .map(BruteForce.Scored::id)
            .sorted()
            .toList());
  }

  private void checkSecondClock(
      IndexSearcher searcher, VectorField field, History history, BruteForce truth)
      throws IOException {
    Question question = broad(Relation.OVERLAPS).withAnyOptions(random);
    Question clock = Question.any(target(), random);
    Span window = clock.windows().getFirst();
    Query condition =
        new IntervalConditionQuery(
            History.RECORDED, clock.relation(), window.toInterval(Interval.Kind.LONG));
    Predicate<Row> recorded =
        row ->
            history.recorded(row.id()).stream()
                .anyMatch(span -> span.matches(clock.relation(), window));
    assertEquals(history.rows(field).stream().filter(recorded).count(), searcher.count(condition));
    Query query = truth.query(question, condition);

    BruteForce.recall(
        query.toString(),
        BruteForce.search(searcher, query),
        truth.rank(question.target(), recorded.and(question::admits), question::weight),
        question.k());
  }
}
