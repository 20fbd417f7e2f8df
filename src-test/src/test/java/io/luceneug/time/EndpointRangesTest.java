package io.luceneug.time;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.Allocation;
import io.luceneug.testing.Answer;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.Test;

public class EndpointRangesTest extends IndexTestCase {
  @Test
  public void aLongChainOfRangesTakesLinearSpaceAndAdmitsWhatAllDo() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(rows(0, 300));
      Question any = Question.of(target(), 300, Relation.OVERLAPS, Span.ALL);
      IntervalKnnQuery[] chain = {CLIP.query(any)};
      long bytes =
          Allocation.of(
              () -> {
                for (int i = 0; i < 10_000; i++) {
                  Interval range = Interval.of(i - 8000, i + 7000);
                  chain[0] = chain[0].withStartIn(range).withEndIn(range);
                }
              });
      assertTrue(bytes + " bytes", bytes < 20_000 * 1000);
      Span common = new Span(1999, 7000);
      assertTrue(
          index.check(any.withEndpointsIn(common, common), unused -> chain[0]).matches() > 0);
      assertEquals(0, index.searcher().count(chain[0].withStartIn(Interval.of(0, 1998))));
    }
  }

  @Test
  public void aBoxIsWalkedOrScannedWithoutLosingHits() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.GRAPH))) {
      index.addSegment(rows(0, 5000));
      List<Answer> answers = new ArrayList<>();
      for (int i = 0; i < 30; i++) {
        Question all = Question.of(target(), 10, Relation.OVERLAPS, Span.ALL);
        answers.add(
            index.check(
                all.withEndpointsIn(
                    new Span(random.nextInt(1000), 6000),
                    new Span(4000, 9000 + random.nextInt(1000))),
                query -> query.withBeamWidth(20)));
        index.check(Question.any(target(), random).withAnyOptions(random));
      }
      assertAtLeast("recall", 0.95, Answer.recallOfWalks(answers));
    }
  }

  @Test
  public void allensRelationsDivideTheIntervalsAmongThem() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      for (int start = 0, id = 0; start < 9; start++) {
        for (int end = start + 1; end < 9; end++) {
          index.add(new Row(id++, target(), new Span(start, end)));
        }
      }
      List<Span> places =
          List.of(
              new Span(Long.MIN_VALUE, 1),
              new Span(2, 2),
              new Span(3, 5),
              new Span(6, 6),
              new Span(7, Long.MAX_VALUE));
      List<Integer> counts = new ArrayList<>();
      for (Span starts : places) {
        for (Span ends : places) {
          counts.add(
              index
                  .check(
                      Question.of(target(), 100, Relation.OVERLAPS, Span.ALL)
                          .withEndpointsIn(starts, ends))
                  .ids()
                  .size());
        }
      }
      assertEquals(13, counts.stream().filter(count -> count > 0).count());
      assertEquals(index.rows().size(), counts.stream().mapToInt(count -> count).sum());
    }
  }
}
