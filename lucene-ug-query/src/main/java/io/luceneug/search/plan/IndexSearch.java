package io.luceneug.search.plan;

import io.luceneug.nearest.NearestSearch;
import io.luceneug.nearest.StopRule;
import io.luceneug.nearest.hits.Goal;
import io.luceneug.nearest.hits.Hits;
import io.luceneug.nearest.hits.Leaders;
import io.luceneug.nearest.hits.Rank;
import io.luceneug.nearest.source.Source;
import io.luceneug.schema.GraphProbe;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.match.IndexCondition;
import io.luceneug.search.match.SearchFilter;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.SegmentWork;
import io.luceneug.search.request.Selection;
import io.luceneug.search.request.Tuning;
import io.luceneug.search.result.KnnResult;
import io.luceneug.search.result.ScoreFactors;
import io.luceneug.search.result.ScoredHits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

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
  private final SegmentWork[] profiles;

  private IndexSearch(KnnRequest request, IndexSearcher searcher, SearchFilter filter) {
    this.request = request;
    this.searcher = searcher;
    this.filter = filter;
    condition = new IndexCondition(request.condition(), searcher);
    groups = new Groups(request.selection().grouping(), searcher.getLeafContexts());
    deadline = new Deadline(searcher.getTimeout());
    profiles = new SegmentWork[searcher.getLeafContexts().size()];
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
        search::profiles,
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
            selection.hasThreshold() ? Rank.of(selection.minSimilarity(), 0) : Rank.NONE,
            Double.POSITIVE_INFINITY,
            selection.grouping() != null);
    Selection.Cursor cursor = selection.after();
    return cursor == null
        ? find(goal).drain()
        : new Page(cursor.doc(), rankOf(cursor, boost)).find(goal, this::find);
  }

  /** A score that has underflowed says nothing of a hit's rank, so its document is scored again. */
  private double rankOf(Selection.Cursor cursor, float boost) throws IOException {
    float score = boost > 0 ? cursor.score() / boost : 0;
    if (Math.min(score, cursor.score()) < Float.MIN_NORMAL
        && cursor.doc() < searcher.getIndexReader().maxDoc()) {
      List<LeafReaderContext> leaves = searcher.getLeafContexts();
      LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(cursor.doc(), leaves));
      ScoreFactors factors = ScoreFactors.of(request, condition, leaf, cursor.doc() - leaf.docBase);
      if (factors != null) {
        return Rank.of(factors.similarity(), factors.halvings());
      }
    }
    return Rank.of(score, 0);
  }

  private Leaders find(Goal goal) throws IOException {
    Tuning tuning = request.tuning();
    List<SegmentSources> opened = new ArrayList<>();
    List<Source> sources = new ArrayList<>();
    List<Callable<Leaders>> scans = new ArrayList<>();
    for (LeafReaderContext leaf : condition.segmentsFor(request.target())) {
      SegmentSources segment = tuning.exact() ? null : open(leaf, goal);
      if (segment == null) {
        scans.add(() -> scan(leaf, goal));
      } else {
        opened.add(segment);
        sources.addAll(segment.sources());
      }
    }
    long oversampled = (long) Math.ceil(goal.expectedHits() * (double) tuning.oversampling());
    Leaders hits =
        NearestSearch.run(sources, goal, StopRule.of(goal, tuning.beamWidth(), oversampled));
    for (SegmentSources segment : opened) {
      note(segment.profile());
    }
    if (!scans.isEmpty()) {
      searcher.getTaskExecutor().invokeAll(scans).forEach(hits::addAll);
    }
    return hits;
  }

  /** Opens all that it reads, since Lucene lets no iterator or live docs pass to another thread. */
  private Leaders scan(LeafReaderContext leaf, Goal goal) throws IOException {
    SegmentSources segment = request.tuning().exact() ? open(leaf, goal) : null;
    if (segment != null) {
      Leaders hits = NearestSearch.runExactly(segment.sources(), goal);
      note(segment.profile());
      return hits;
    }
    Leaders hits = new Leaders(goal);
    note(DocValuesScan.run(segment(leaf), hits, goal.grouped()));
    return hits;
  }

  /** Returns null if the segment has no graph. */
  private @Nullable SegmentSources open(LeafReaderContext leaf, Goal goal) throws IOException {
    GraphProbe probe = request.target().probe(leaf.reader(), request.field());
    SearchableGraph graph = probe.graph();
    return graph == null
        ? null
        : new SegmentSources(segment(leaf), graph, probe.acceptedDocs(), goal.expectedHits());
  }

  private Segment segment(LeafReaderContext leaf) {
    return new Segment(request, leaf, condition.in(leaf), filter, groups, deadline);
  }

  private void note(SegmentWork profile) {
    profiles[profile.segment()] = profile;
  }

  private List<SegmentWork> profiles() {
    return IntStream.range(0, profiles.length)
        .mapToObj(ord -> Objects.requireNonNullElse(profiles[ord], SegmentWork.skipped(ord)))
        .toList();
  }
}
