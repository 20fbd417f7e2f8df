package io.luceneug.search.execution;

import io.luceneug.hits.Goal;
import io.luceneug.hits.Hits;
import io.luceneug.hits.TopHits;
import io.luceneug.hits.WeightedScore;
import io.luceneug.match.Source;
import io.luceneug.match.Work;
import io.luceneug.nearest.NearestSearch;
import io.luceneug.plan.Planner;
import io.luceneug.search.filter.IndexCondition;
import io.luceneug.search.filter.SearchFilter;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.Selection;
import io.luceneug.search.result.KnnResult;
import io.luceneug.search.result.ScoreFactors;
import io.luceneug.search.result.ScoredHits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.IndexSearcher;

/**
 * Runs one request over an index. The segments that have a graph are searched together, on the
 * caller's thread, since that takes less time than handing them to others. Exact scans go to the
 * searcher's executor. Either way, the hits do not depend on the threads.
 */
public final class IndexSearch {
  private final KnnRequest request;
  private final IndexSearcher searcher;
  private final IndexCondition condition;
  private final SearchFilter filter;
  private final Groups groups;
  private final Deadline deadline;
  private final List<Work> work = new ArrayList<>();

  private IndexSearch(KnnRequest request, IndexSearcher searcher, SearchFilter filter) {
    this.request = request;
    this.searcher = searcher;
    this.filter = filter;
    condition = new IndexCondition(request.condition(), searcher);
    groups = new Groups(request.selection().grouping(), searcher.getLeafContexts());
    deadline = new Deadline(searcher.getTimeout());
    searcher.getLeafContexts().forEach(leaf -> work.add(new Work(leaf.ord)));
  }

  /**
   * Runs a request.
   *
   * @param boost what the searcher multiplies the scores by, and so did the last page's
   */
  public static KnnResult run(
      KnnRequest request, IndexSearcher searcher, SearchFilter filter, float boost)
      throws IOException {
    IndexSearch search = new IndexSearch(request, searcher, filter);
    Hits hits;
    try {
      hits = search.hits(boost);
    } catch (Groups.UnsuitableFieldException e) {
      if (!search.condition.servesAWriter()) {
        throw e;
      }
      hits = new Hits(new int[0], new double[0]);
    }
    return new KnnResult(
        new ScoredHits(hits, boost, request.selection().after()),
        search.work,
        search.condition,
        filter,
        search.deadline.passed());
  }

  private Hits hits(float boost) throws IOException {
    groups.checkField();
    Selection selection = request.selection();
    Goal goal =
        new Goal(
            selection.k(),
            selection.hasThreshold()
                ? WeightedScore.of(selection.minSimilarity(), 0)
                : WeightedScore.NONE,
            Double.POSITIVE_INFINITY,
            selection.grouping() != null,
            selection.weighting() != null);
    Selection.Cursor cursor = selection.after();
    return cursor == null
        ? find(goal).drain()
        : new Page(cursor.doc(), exactScoreOf(cursor, boost)).find(goal, this::find);
  }

  /**
   * A score that has underflowed says nothing of a hit's place, so its document is scored again.
   */
  private double exactScoreOf(Selection.Cursor cursor, float boost) throws IOException {
    float score = boost > 0 ? cursor.score() / boost : 0;
    if (Math.min(score, cursor.score()) < Float.MIN_NORMAL
        && cursor.doc() < searcher.getIndexReader().maxDoc()) {
      List<LeafReaderContext> leaves = searcher.getLeafContexts();
      LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(cursor.doc(), leaves));
      ScoreFactors factors = ScoreFactors.of(request, condition, leaf, cursor.doc() - leaf.docBase);
      if (factors != null) {
        return WeightedScore.of(factors.similarity(), factors.logWeight());
      }
    }
    return WeightedScore.of(score, 0);
  }

  private TopHits find(Goal goal) throws IOException {
    Planner planner = new Planner(goal, request.effort());
    List<Source> sources = new ArrayList<>();
    List<Callable<TopHits>> scans = new ArrayList<>();
    for (LeafReaderContext leaf : condition.segmentsFor(request.target())) {
      work.get(leaf.ord).matches = 0;
      List<Source> own =
          request.effort().exact() ? null : segment(leaf).sources(planner.expectedHits());
      if (own == null) {
        scans.add(() -> scan(segment(leaf), planner));
      } else {
        sources.addAll(own);
      }
    }
    TopHits hits = search(sources, planner);
    if (!scans.isEmpty()) {
      searcher.getTaskExecutor().invokeAll(scans).forEach(hits::addAll);
    }
    return hits;
  }

  /** Opens all that it reads, since Lucene lets no iterator or live docs pass to another thread. */
  private TopHits scan(SegmentSearch segment, Planner planner) throws IOException {
    List<Source> sources =
        request.effort().exact() ? segment.sources(planner.expectedHits()) : null;
    return sources == null ? segment.scanDocValues(planner.goal()) : search(sources, planner);
  }

  private static TopHits search(List<Source> sources, Planner planner) throws IOException {
    TopHits hits = NearestSearch.run(sources, planner);
    for (Source source : sources) {
      source.work().matches += source.candidates().count();
    }
    return hits;
  }

  private SegmentSearch segment(LeafReaderContext leaf) {
    return new SegmentSearch(
        request, leaf, condition.in(leaf), filter, groups, deadline, work.get(leaf.ord));
  }
}
