package io.luceneug.time;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.Decay;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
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
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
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
            List<BruteForce.Scored> hits = pages(index.searcher(), query, 10, 8, 1 + i);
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
          pages(index.searcher(), all.withParents(leaf -> parents), 7, 100, 1);
      assertEquals(75, children.size());
      assertEquals(75, children.stream().map(hit -> hit.id() / 4).distinct().count());
      assertEquals(
          300, pages(index.searcher(), all.withMinSimilarity(0).withMaxHits(7), 7, 100, 1).size());
      assertEquals(
          300,
          pages(index.searcher(), all.withDecay(Decay.linear(Interval.at(0), 100)), 7, 100, 1)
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

  /** Returns the hits of some pages of a boosted query, with their own scores. */
  private static List<BruteForce.Scored> pages(
      IndexSearcher searcher, IntervalKnnQuery query, int k, int most, float boost)
      throws IOException {
    List<BruteForce.Scored> hits = new ArrayList<>();
    ScoreDoc last = null;
    for (int page = 0; page < most && hits.size() == page * k; page++) {
      for (ScoreDoc hit :
          searcher.search(new BoostQuery(last == null ? query : query.after(last), boost), k + 1)
              .scoreDocs) {
        assertTrue(
            hit + " after " + last,
            last == null || hit.score <= last.score * (1 + BruteForce.ROUNDING));
        hits.add(
            new BruteForce.Scored(Row.idOf(searcher.getIndexReader(), hit.doc), hit.score / boost));
        last = hit;
      }
    }
    return hits;
  }
}
