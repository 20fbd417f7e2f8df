package io.luceneug.features;

import io.luceneug.interval.Relation;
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
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/** Several windows, a similarity threshold, and the plain condition, on every kind of segment. */
public class WindowsAndThresholdsTest extends IndexTestCase {
  private static TestIndex index;

  @BeforeClass
  public static void build() throws IOException {
    Random random = new Random(random().nextLong());
    index = index(CLIP, config(Parts.GRAPH));
    index.addSegment(Spans.UNIFORM.rows(0, 5000, Vectors.SPREAD, random));
    index.reconfigure(config(Parts.CODES));
    index.addSegment(Spans.OPEN_ENDED.rows(5000, 3000, Vectors.SPREAD, random));
    index.reconfigure(config(Codec.getDefault()));
    index.addSegment(Spans.POINTS.rows(8000, 200, Vectors.SPREAD, random));
    index.addSegment(List.of(new Row(8200, Vectors.SPREAD.next(random), null)));
    index.addSegment(List.of(new Row(8201, null, null)));
    index.deleteIf(row -> row.id() % 11 == 3);
  }

  @AfterClass
  public static void close() throws IOException {
    index.close();
    index = null;
  }

  @Test
  public void severalWindowsGiveOneTopKWithoutRepeats() throws IOException {
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; i < 45; i++) {
      Question question = broad(Question.RELATIONS.get(i % 3));
      List<Span> windows = new ArrayList<>(question.windows());
      for (int more = 1 + random.nextInt(4); more > 0; more--) {
        windows.add(Spans.UNIFORM.next(question.target(), random));
      }
      answers.add(index.check(question.in(windows).amongMultiplesOf(i % 5 == 0 ? 3 : 0)));
    }
    assertAtLeast("recall", 0.95, Answer.recallOfWalks(answers));
  }

  @Test
  public void manyWindowsTogetherGiveKHitsThoughNoneHasK() throws IOException {
    List<Span> windows =
        IntStream.range(0, 200).mapToObj(i -> new Span(50L * i, 50L * i + 60)).toList();
    assertEquals(40, index.check(broad(Relation.WITHIN).withK(40).in(windows)).ids().size());
  }

  @Test
  public void aThresholdFindsEveryMatchAboveItHoweverMany() throws IOException {
    for (int wanted : new int[] {1, 25, 150, 1500}) {
      List<Answer> answers = new ArrayList<>();
      for (int i = 0; i < 15; i++) {
        answers.add(checkThreshold(broad(Question.RELATIONS.get(i % 3)).withK(3), wanted));
      }
      double recall =
          wanted <= 25
              ? Answer.recallOfWalks(answers)
              : answers.stream().mapToDouble(Answer::recall).average().orElseThrow();
      assertAtLeast("recall of " + wanted, wanted == 1 ? 0.85 : 0.95, recall);
    }
  }

  @Test
  public void aThresholdIsInclusive() throws IOException {
    Row row = index.rows().get(0);
    Query query =
        CLIP.query(Question.of(row.vector(), 5, Relation.WITHIN, row.span())).withMinSimilarity(1);
    assertEquals(
        List.of(new BruteForce.Scored(row.id(), 1)), BruteForce.search(index.searcher(), query));
  }

  @Test
  public void aThresholdMayAdmitEveryMatchOrNone() throws IOException {
    Question question = broad(Relation.OVERLAPS);
    assertEquals(0, index.searcher().count(CLIP.query(question).withMinSimilarity(2)));
    assertEquals(
        index.truth().rank(question).size(),
        index.searcher().count(CLIP.query(question).withMinSimilarity(0)));
  }

  @Test
  public void theConditionMatchesExactlyWhetherItLeadsOrFollows() throws IOException {
    IndexSearcher searcher = index.searcher();
    for (int i = 0; i < 60; i++) {
      Question question =
          Question.any(target(), random).amongMultiplesOf(new int[] {1, 3, 50}[i % 3]);
      Query query =
          new BooleanQuery.Builder()
              .add(CLIP.condition(question), BooleanClause.Occur.MUST)
              .add(question.filter(), BooleanClause.Occur.FILTER)
              .build();
      assertEquals(
          index.rows().stream()
              .filter(question::admits)
              .map(row -> new BruteForce.Scored(row.id(), 1))
              .toList(),
          BruteForce.search(searcher, query));
    }
  }

  private Answer checkThreshold(Question question, int wanted) throws IOException {
    List<BruteForce.Scored> ranked = index.truth().rank(question);
    int count = Math.min(wanted, ranked.size() / 2);
    // Rounding must not decide which side of the threshold a match is on.
    while (ranked.get(count - 1).score() - ranked.get(count).score() < BruteForce.ROUNDING) {
      count++;
    }
    float threshold = (ranked.get(count - 1).score() + ranked.get(count).score()) / 2;
    List<SegmentProfile> profiles = new ArrayList<>();
    Query query = CLIP.query(question).withMinSimilarity(threshold).withProfiler(profiles::addAll);
    List<BruteForce.Scored> hits = BruteForce.search(index.searcher(), query);
    BruteForce.checkMatches(query.toString(), hits, ranked.subList(0, count));
    return new Answer(List.of(), hits.size() / (double) count, ranked.size(), profiles);
  }
}
