package io.luceneug.time;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.Decay;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Pages;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.Vectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.util.FixedBitSet;
import org.junit.Test;

public class PagesTest extends IndexTestCase {
  @Test
  public void pagesNeverRepeatOrRiseAndOnlyTheLastIsShort() throws IOException {
    for (Vectors vectors : List.of(Vectors.SPREAD, Vectors.COPIES)) {
      for (Parts parts : Parts.values()) {
        try (TestIndex index = index(CLIP, config(parts))) {
          index.addSegment(Spans.UNIFORM.rows(0, 2500, vectors, random));
          index.addSegment(Spans.UNIFORM.rows(2500, 500, vectors, random));
          for (int i = 0; i < 4; i++) {
            Question question =
                i == 0 ? broad(Relation.OVERLAPS) : broad(Relation.OVERLAPS).withAnyOptions(random);
            IntervalKnnQuery query = (i % 2 == 0 ? NARROW : DEFAULTS).apply(CLIP.query(question));
            List<BruteForce.Scored> hits = Pages.read(index.searcher(), query, 10, 8, 1 + i);
            assertAtLeast(
                "recall of " + vectors + " in " + parts + " for " + query,
                0.9,
                BruteForce.recall(query.toString(), hits, index.truth().rank(question), 80));
          }
        }
      }
    }
  }

  @Test
  public void aDeepPageCostsAboutAsMuchAsOneSearchDownToIt() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(rows(0, 20_000, 32));
      IndexSearcher searcher = index.searcher();
      List<SegmentProfile> profiles = new ArrayList<>();
      Question question = Question.of(target(32), 10, Relation.WITHIN, Span.ALL);
      ScoreDoc[] all =
          searcher.search(CLIP.query(question.withK(2010)).withProfiler(profiles::addAll), 2010)
              .scoreDocs;
      ScoreDoc[] page =
          searcher.search(CLIP.query(question).after(all[1999]).withProfiler(profiles::addAll), 10)
              .scoreDocs;
      assertEquals(
          Arrays.stream(all, 2000, 2010).map(hit -> hit.doc).toList(),
          Arrays.stream(page).map(hit -> hit.doc).toList());
      assertAtLeast(
          "the codes allowed",
          (double) profiles.get(1).codesScored(),
          1.5 * profiles.get(0).codesScored());
      assertAtLeast(
          "the vectors allowed",
          (double) profiles.get(1).floatsRead(),
          1.5 * profiles.get(0).floatsRead());
    }
  }

  @Test
  public void pagesOfParentsAndOfAThresholdRunToTheEnd() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(rows(0, 300));
      FixedBitSet parents = new FixedBitSet(300);
      for (int doc = 3; doc < 300; doc += 4) {
        parents.set(doc);
      }
      IntervalKnnQuery all = CLIP.query(Question.of(target(), 7, Relation.WITHIN, Span.ALL));
      List<BruteForce.Scored> children =
          Pages.read(index.searcher(), all.withParents(leaf -> parents), 7, 100, 1);
      assertEquals(75, children.size());
      assertEquals(75, children.stream().map(hit -> hit.id() / 4).distinct().count());
      assertEquals(
          300,
          Pages.read(index.searcher(), all.withMinSimilarity(0).withMaxHits(7), 7, 100, 1).size());
      assertEquals(
          300,
          Pages.read(index.searcher(), all.withDecay(Decay.linear(Interval.at(0), 100)), 7, 100, 1)
              .size());
    }
  }

  @Test
  public void aHitWithoutAScoreIsRefused() {
    IntervalKnnQuery query = CLIP.query(broad(Relation.WITHIN));
    assertRefused(() -> query.after(new ScoreDoc(3, Float.NaN)), "sorted by a field");
    assertRefused(() -> query.after(null), "last hit");
  }

  @Test
  public void aHitWithAScoreIsRefusedIfItWasSortedByAField() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.addSegment(rows(0, 50));
      IndexSearcher searcher = index.searcher();
      IntervalKnnQuery query = CLIP.query(Question.of(target(), 5, Relation.WITHIN, Span.ALL));
      SortField byId = new SortField(Row.ID, SortField.Type.LONG);
      for (Sort sort :
          List.of(new Sort(byId), Sort.INDEXORDER, new Sort(SortField.FIELD_SCORE, byId))) {
        ScoreDoc last = searcher.search(query, 5, sort, true).scoreDocs[4];
        assertRefused(() -> query.after(last), "sorted by a field");
      }
      for (Sort sort :
          List.of(Sort.RELEVANCE, new Sort(SortField.FIELD_SCORE, SortField.FIELD_DOC))) {
        ScoreDoc last = searcher.search(query, 5, sort, true).scoreDocs[4];
        assertEquals(query.after(new ScoreDoc(last.doc, last.score)), query.after(last));
      }
    }
  }

  @Test
  public void pagesOfGroupsWhoseScoresUnderflowShowEachOnceAndEnd() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      for (int id = 0; id < 1000; id++) {
        Document document = CLIP.document(new Row(id, target(), new Span(0, 0)));
        document.add(new NumericDocValuesField("group", id / 3));
        index.writer().addDocument(document);
      }
      IntervalKnnQuery query = underflowing(target(), 10).collapseBy("group").withExactSearch();
      List<BruteForce.Scored> hits = Pages.toTheEnd(index.searcher(), query, 10, 1);
      assertEquals(334, hits.size());
      assertEquals(334, hits.stream().map(hit -> hit.id() / 3).distinct().count());
    }
  }

  @Test
  public void approximatePagesWhoseScoresUnderflowRepeatNoHitAndCostOneSearch() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      for (int id = 0; id < 20_000; id++) {
        index.add(new Row(id, target(32), new Span(0, 0)));
      }
      IndexSearcher searcher = index.searcher();
      List<SegmentProfile> second = new ArrayList<>();
      List<SegmentProfile> both = new ArrayList<>();
      for (int i = 0; i < 200; i++) {
        float[] target = target(32);
        IntervalKnnQuery query = underflowing(target, 10);
        List<BruteForce.Scored> hits = Pages.read(searcher, NARROW.apply(query), 10, 3, 1);
        assertEquals(30, hits.stream().map(BruteForce.Scored::id).distinct().count());
        ScoreDoc last = searcher.search(query, 10).scoreDocs[9];
        searcher.count(query.after(last).withProfiler(second::addAll));
        searcher.count(underflowing(target, 20).withProfiler(both::addAll));
      }
      assertAtLeast(
          "the vectors allowed",
          (double) second.stream().mapToLong(SegmentProfile::floatsRead).sum(),
          1.5 * both.stream().mapToLong(SegmentProfile::floatsRead).sum());
    }
  }

  /** A boost rounds neighbouring scores to one float, and the least of them to 0. */
  @Test
  public void pagesKeepTheExactOrderUnderAnyBoostAndWhereScoresBeginToUnderflow()
      throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      for (int id = 0; id < 300; id++) {
        int start = random.nextInt(6) * 40;
        index.add(
            new Row(id, new float[] {0.1f + random.nextInt(60) * 3e-7f}, new Span(start, start)));
      }
      float[] origin = {0};
      List<Integer> expected =
          index.rows().stream()
              .sorted(
                  Comparator.comparingLong((Row row) -> row.span().start())
                      .thenComparingDouble(row -> -CLIP.score(origin, row.vector())))
              .map(Row::id)
              .toList();
      IntervalKnnQuery query =
          CLIP.query(Question.of(origin, 7, Relation.WITHIN, Span.ALL))
              .withDecay(Decay.exponential(Interval.at(0), 1))
              .withExactSearch();
      for (float boost : new float[] {1, 1.1f, 1e-20f, 1e20f}) {
        List<BruteForce.Scored> hits = Pages.toTheEnd(index.searcher(), query, 7, boost);
        assertEquals(expected, hits.stream().map(BruteForce.Scored::id).toList());
      }
      CheckHits.checkExplanations(underflowing(origin, 300), "clip", index.searcher(), true);
    }
  }

  /** Returns a query under which a document at time 0 has a weight of 2 to the power of −178. */
  private static IntervalKnnQuery underflowing(float[] target, int k) {
    return CLIP.query(Question.of(target, k, Relation.WITHIN, Span.ALL))
        .withDecay(Decay.gaussian(Interval.at(400), 30));
  }
}
