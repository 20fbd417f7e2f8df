package io.luceneug.testing;

import static org.junit.Assert.assertTrue;

import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;

/** Reads a query's pages as a user would: each after the last hit that the searcher returned. */
public final class Pages {
  private Pages() {}

  /** Returns the hits of up to so many pages of a boosted query, with their own scores. */
  public static List<BruteForce.Scored> read(
      IndexSearcher searcher, IntervalKnnQuery query, int k, int most, float boost)
      throws IOException {
    List<BruteForce.Scored> hits = new ArrayList<>();
    ScoreDoc last = null;
    for (int page = 0; page < most && hits.size() == page * k; page++) {
      for (ScoreDoc hit :
          searcher.search(new BoostQuery(last == null ? query : query.after(last), boost), k + 1)
              .scoreDocs) {
        assertTrue(hit + " after " + last, last == null || hit.score <= last.score);
        hits.add(
            new BruteForce.Scored(Row.idOf(searcher.getIndexReader(), hit.doc), hit.score / boost));
        last = hit;
      }
    }
    return hits;
  }

  /** Returns the hits of all pages, and fails unless a short page ends them. */
  public static List<BruteForce.Scored> toTheEnd(
      IndexSearcher searcher, IntervalKnnQuery query, int k, float boost) throws IOException {
    int most = searcher.getIndexReader().numDocs() / k + 1;
    List<BruteForce.Scored> hits = read(searcher, query, k, most, boost);
    assertTrue("the pages of " + query + " do not end", hits.size() < most * k);
    return hits;
  }
}
