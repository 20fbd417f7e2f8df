package io.luceneug.codes;

import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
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
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.search.TopKnnCollector;
import org.junit.Test;

/** Segments so large that a search scans the nearest clusters, and then walks. */
public class WalkOnCodesTest extends IndexTestCase {
  private static final int DIMENSIONS = 32;
  private static final Span BROAD = new Span(500, 9500);

  @Test
  public void byDefaultALargeSegmentIsWalkedInBroadWindowsAndScannedInNarrowOnes()
      throws IOException {
    VectorField field = CLIP.with(VectorSimilarityFunction.COSINE);
    try (TestIndex index = index(field, config())) {
      index.addSegment(rows(0, 64_000, DIMENSIONS));

      List<Answer> byDefault = checkAll(index, () -> broadly(10), DEFAULTS);
      assertAtLeast("default recall", 0.95, Answer.recallOfWalks(byDefault));
      for (Answer answer : byDefault) {
        SegmentProfile profile = answer.profiles().getFirst();
        assertAtLeast("the edges followed", 100, (double) profile.edgesFollowed());
        assertAtLeast(
            "codes for each full vector",
            50,
            profile.codesScored() / (double) profile.floatsRead());
        assertEquals(profile.codesScored() + profile.floatsRead(), profile.vectorsScored());
      }
      List<Answer> walks = checkAll(index, () -> broadly(10), query -> query.withBeamWidth(32));
      assertAtLeast("recall", 0.95, Answer.recallOfWalks(walks));
      for (Answer walk : walks) {
        SegmentProfile profile = walk.profiles().getFirst();
        assertAtLeast("matches for each code", 5, walk.matches() / (double) profile.codesScored());
        assertAtLeast(
            "matches for each full vector", 1000, walk.matches() / (double) profile.floatsRead());
      }
      Span narrow = new Span(4000, 7000);
      List<Answer> scans =
          checkAll(
              index, () -> Question.of(target(DIMENSIONS), 10, Relation.WITHIN, narrow), DEFAULTS);
      assertAtLeast("recall of scans", 0.95, Answer.recallOfCodeScans(scans));
      assertTrue(scans.stream().allMatch(scan -> scan.profiles().getFirst().edgesFollowed() == 0));

      checkStockQuery(index, field);
      checkTimeout(index, field);
      index.deleteIf(row -> row.id() % 5 == 1);
      List<Answer> filtered = checkAll(index, () -> broadly(10).amongMultiplesOf(2), NARROW);
      assertAtLeast("recall beside deletes and a filter", 0.9, Answer.recallOfWalks(filtered));
    }
  }

  @Test
  public void byteVectorsAreWalkedOnTheirCodes() throws IOException {
    checkNarrowWalks(
        new VectorField(
            "clip", VectorEncoding.BYTE, VectorSimilarityFunction.DOT_PRODUCT, CLIP.kind()),
        8);
  }

  @Test
  public void aWalkOnCoarseCodesStillGivesExactScores() throws IOException {
    checkNarrowWalks(CLIP.with(VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT), 2);
  }

  @Test
  public void aWalkInsideAGroupThatTheCodesCannotResolveFindsTheNearest() throws IOException {
    List<float[]> centres = Stream.generate(() -> target(DIMENSIONS)).limit(50).toList();
    Supplier<float[]> member =
        () -> {
          float[] vector = target(DIMENSIONS);
          float[] centre = centres.get(random.nextInt(centres.size()));
          for (int i = 0; i < vector.length; i++) {
            vector[i] = 10 * centre[i] + vector[i] / 20;
          }
          return vector;
        };
    try (TestIndex index = index(CLIP, config(Parts.CODES_AND_GRAPH))) {
      for (int id = 0; id < 30_000; id++) {
        float[] vector = member.get();
        index.add(new Row(id, vector, Spans.UNIFORM.next(vector, random)));
      }
      List<Answer> answers =
          checkAll(index, () -> Question.of(member.get(), 5, Relation.OVERLAPS, BROAD), NARROW);
      // The beam is narrow, but on the codes alone it would hold a dozen of a group's 600 at
      // random.
      assertAtLeast("recall", 0.95, Answer.recallOfWalks(answers));
      List<Answer> byDefault =
          checkAll(index, () -> Question.of(member.get(), 5, Relation.OVERLAPS, BROAD), DEFAULTS);
      assertAtLeast(
          "default recall",
          0.95,
          byDefault.stream().mapToDouble(Answer::recall).average().orElseThrow());
    }
  }

  private void checkNarrowWalks(VectorField field, int bits) throws IOException {
    try (TestIndex index =
        index(field, config(Parts.CODES_AND_GRAPH.format().quantizationBits(bits)))) {
      index.addSegment(rows(0, 30_000, DIMENSIONS));
      double recall = Answer.recallOfWalks(checkAll(index, () -> broadly(3), NARROW));
      assertAtLeast("recall", 0.85, recall);
    }
  }

  private void checkStockQuery(TestIndex index, VectorField field) throws IOException {
    double recall = 0;
    for (int i = 0; i < 10; i++) {
      float[] target = target(DIMENSIONS);
      List<BruteForce.Scored> hits =
          BruteForce.search(index.searcher(), field.stockQuery(target, 20, null));
      recall += BruteForce.recall("stock", hits, index.truth().rank(target, row -> true), 20);
    }
    assertAtLeast("recall of a stock query", 0.9, recall / 10);

    LeafReader segment = getOnlyLeafReader(index.searcher().getIndexReader());
    KnnCollector collector = new TopKnnCollector(20, Integer.MAX_VALUE);
    segment.searchNearestVectors(
        "clip", target(DIMENSIONS), collector, AcceptDocs.fromLiveDocs(null, segment.maxDoc()));
    assertAtLeast(
        "documents for each visit", 10, segment.maxDoc() / (double) collector.visitedCount());
  }

  private void checkTimeout(TestIndex index, VectorField field) throws IOException {
    Question question = broadly(10);
    long whole = index.check(question).vectorsScored();
    IndexSearcher searcher = index.searcher();
    AtomicInteger polls = new AtomicInteger(5);
    searcher.setTimeout(() -> polls.getAndDecrement() <= 0);
    List<SegmentProfile> profiles = new ArrayList<>();
    List<BruteForce.Scored> hits =
        BruteForce.search(searcher, field.query(question).withProfiler(profiles::addAll));
    assertTrue(searcher.timedOut());
    BruteForce.checkMatches("timed out", hits, index.truth().rank(question));
    assertTrue(profiles.toString(), 2 * profiles.getFirst().vectorsScored() <= whole);
  }

  private Question broadly(int k) {
    return Question.of(target(DIMENSIONS), k, Relation.OVERLAPS, BROAD);
  }

  private static List<Answer> checkAll(
      TestIndex index, Supplier<Question> questions, UnaryOperator<IntervalKnnQuery> options)
      throws IOException {
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      answers.add(index.check(questions.get(), options));
    }
    return answers;
  }
}
