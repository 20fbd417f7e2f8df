package io.luceneug.search.plan;

import io.luceneug.graph.Hit;
import io.luceneug.search.match.IndexCondition;
import io.luceneug.search.match.SearchFilter;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.Selection;
import io.luceneug.search.result.KnnResult;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.IndexSearcher;

/**
 * Finds one page of a request's hits. A later page is searched for from the top, for more and more
 * hits until enough rank after the last page's. So a walk passes through the earlier hits, and a
 * parent whose best child was among them does not come back with another.
 */
public final class PageSearch {
  /** How much more to ask for, while nothing shows how far down the page begins. */
  private static final int GROWTH = 4;

  /**
   * Sums in another order, as the JVM's compilers may choose, differ by no more than this share.
   */
  private static final float ROUNDING = 1e-5f;

  private PageSearch() {}

  /**
   * Runs a request.
   *
   * @param boost what the searcher multiplies the scores by, and so did the last page's
   */
  public static KnnResult run(
      KnnRequest request, IndexSearcher searcher, SearchFilter filter, float boost)
      throws IOException {
    IndexCondition condition = new IndexCondition(request.condition(), searcher);
    Deadline deadline = new Deadline(searcher.getTimeout());
    Selection.Cursor cursor = request.selection().after();
    int k = request.selection().k();
    for (long depth = cursor == null ? k : 2L * k; ; ) {
      int asked = (int) Math.min(depth, Integer.MAX_VALUE);
      IndexSearch search =
          new IndexSearch(deepened(request, asked), searcher, condition, filter, deadline);
      long[] hits = search.run();
      long[] page = cursor == null ? hits : after(cursor, hits, boost, k);
      if (page.length == k || hits.length < asked || deadline.passed()) {
        return new KnnResult(page, search::profiles, condition, filter, deadline.passed());
      }
      depth = page.length == 0 ? depth * GROWTH : depth + k;
    }
  }

  /** Returns the request for more hits. A given beam keeps its room beyond them. */
  private static KnnRequest deepened(KnnRequest request, int hits) {
    Selection deeper = request.selection().withK(hits);
    long more = (long) deeper.expectedHits() - request.selection().expectedHits();
    int beamWidth = request.tuning().beamWidth();
    return request
        .withSelection(deeper)
        .withTuning(
            request
                .tuning()
                .withBeamWidth(
                    beamWidth == 0 ? 0 : (int) Math.min(Integer.MAX_VALUE, beamWidth + more)));
  }

  private static long[] after(Selection.Cursor cursor, long[] hits, float boost, int k) {
    float last = cursor.score();
    for (long hit : hits) {
      float score = Hit.score(hit) * boost;
      if (Hit.id(hit) == cursor.doc() && Math.abs(score - last) <= ROUNDING * last) {
        last = score;
      }
    }
    long limit = Hit.of(cursor.doc(), last);
    return Arrays.stream(hits)
        .filter(
            hit ->
                Hit.id(hit) != cursor.doc() && Hit.of(Hit.id(hit), Hit.score(hit) * boost) < limit)
        .limit(k)
        .toArray();
  }
}
