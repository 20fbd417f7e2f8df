package io.luceneug.search.plan;

import io.luceneug.graph.Hit;
import io.luceneug.graph.nearest.Workspace;
import io.luceneug.schema.GraphProbe;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.match.IndexCondition;
import io.luceneug.search.match.SearchFilter;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.SegmentWork;
import io.luceneug.search.request.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.IOFunction;

/**
 * Runs one request over an index: counts each segment's matches, shares the beam among them, and
 * widens it wherever the hits suggest that more are hiding. Small segments are searched one after
 * another, each passing its floor to the next. Which do so depends only on their matches, so the
 * hits do not depend on the searcher's threads.
 */
final class IndexSearch {
  /** By default the beam widens until no more than one hit in this many is new. */
  private static final int HITS_PER_NEW_HIT = 25;

  /** Fewer hits may well stay the same by chance, so a default search looks for this many. */
  private static final int LEAST_HITS_TO_SETTLE = 10;

  /**
   * For each hit in this many that widening has replaced, the target is a harder one, and its hits
   * must stay the same once more.
   */
  private static final int HITS_PER_NEW_HIT_IF_HARD = 5;

  private static final int MOST_EXTRA_ROUNDS = 3;

  /** Bounds a default search on data with too little structure for the hits to settle. */
  private static final int MAX_WIDENINGS = 10;

  /** Fewer candidates are not worth a thread of their own. */
  private static final int CANDIDATES_PER_TASK = 100_000;

  private final int k;
  private final KnnRequest request;
  private final Selection selection;
  private final IndexSearcher searcher;
  private final IndexCondition condition;
  private final SearchFilter filter;
  private final Deadline deadline;
  private List<SegmentSearch> segments = List.of();

  /** The best so far, first. */
  private long[] hits = SegmentSearch.NO_HITS;

  /** The score that it takes to be among them. */
  private float cutoff = Float.NEGATIVE_INFINITY;

  IndexSearch(
      KnnRequest request,
      IndexSearcher searcher,
      IndexCondition condition,
      SearchFilter filter,
      Deadline deadline) {
    k = request.selection().k();
    boolean widens = request.tuning().beamWidth() == 0 && !request.tuning().exact();
    selection = request.selection().withK(widens ? Math.max(k, LEAST_HITS_TO_SETTLE) : k);
    this.request = request.withSelection(selection);
    this.searcher = searcher;
    this.condition = condition;
    this.filter = filter;
    this.deadline = deadline;
  }

  /** Returns the {@link Hit}s, best first. */
  long[] run() throws IOException {
    segments = inParallel(condition.segmentsFor(request.target()), this::open);
    long matches = 0;
    for (SegmentSearch segment : segments) {
      matches += segment.candidates();
    }
    Effort effort = Effort.first(request, matches);
    pass(effort);
    if (request.tuning().beamWidth() == 0) {
      widenUntilSettled(effort);
    }
    int count = Math.min(k, hits.length);
    while (count > 0 && Hit.score(hits[count - 1]) < selection.minSimilarity()) {
      count--;
    }
    return Arrays.copyOf(hits, count);
  }

  private void widenUntilSettled(Effort first) throws IOException {
    Effort effort = first;
    long replaced = 0;
    int settled = 0;
    turnover();
    for (int i = 0; i < MAX_WIDENINGS; i++) {
      long[] before = hits;
      effort = effort.widened(hits.length);
      pass(effort);
      int fresh = countNew(before, hits);
      replaced += fresh;
      settled = fresh <= hits.length / HITS_PER_NEW_HIT ? settled + 1 : 0;
      long extraRounds = (replaced * HITS_PER_NEW_HIT_IF_HARD - 1) / Math.max(1, hits.length);
      if (turnover().isLow() && settled > Math.clamp(extraRounds, 0, MOST_EXTRA_ROUNDS)) {
        return;
      }
    }
  }

  /** Returns how the beams have changed since the last call. */
  private Turnover turnover() {
    Turnover sum = Turnover.NONE;
    for (SegmentSearch segment : segments) {
      sum = sum.plus(segment.turnover(cutoff));
    }
    return sum;
  }

  List<SegmentWork> profiles() {
    SegmentWork[] profiles = new SegmentWork[searcher.getLeafContexts().size()];
    Arrays.setAll(profiles, SegmentWork::skipped);
    for (SegmentSearch segment : segments) {
      profiles[segment.leaf().ord] = segment.profile();
    }
    return List.of(profiles);
  }

  private SegmentSearch open(LeafReaderContext leaf) throws IOException {
    Segment segment = new Segment(request, leaf, condition.in(leaf), filter, deadline);
    GraphProbe probe = request.target().probe(leaf.reader(), request.field());
    SearchableGraph graph = probe.graph();
    return graph == null
        ? new DocValuesSegmentSearch(segment)
        : new GraphSegmentSearch(segment, graph, probe.acceptedDocs());
  }

  /** Searches until no segment asks for more effort. */
  private void pass(Effort effort) throws IOException {
    while (true) {

      List<SegmentSearch> pending = new ArrayList<>();
      for (SegmentSearch segment : segments) {
        if (!deadline.passed() && segment.plan(effort, cutoff)) {
          pending.add(segment);
        }
      }
      if (pending.isEmpty()) {
        return;
      }
      inParallel(tasks(pending), task -> search(task, Math.nextDown(cutoff)));
      TopHits top = new TopHits(selection, null);
      for (SegmentSearch segment : segments) {
        top.addAll(segment.hits(), segment.leaf().docBase);
      }
      hits = top.toArray();
      cutoff = top.cutoff();
    }
  }

  /** Groups segments, those with the most candidates first, since they find the best floor. */
  private static List<List<SegmentSearch>> tasks(List<SegmentSearch> pending) {
    pending.sort(Comparator.comparingLong(SegmentSearch::candidates).reversed());
    List<List<SegmentSearch>> tasks = new ArrayList<>();
    long candidates = CANDIDATES_PER_TASK;
    for (SegmentSearch segment : pending) {
      // A segment that has not counted its candidates may have any number.
      if (candidates >= CANDIDATES_PER_TASK || segment.candidates() == 0) {
        tasks.add(new ArrayList<>());
        candidates = 0;
      }
      tasks.getLast().add(segment);
      candidates += segment.candidates();
    }
    return tasks;
  }

  private TopHits search(List<SegmentSearch> task, float floor) throws IOException {

    TopHits top = new TopHits(selection, null);
    top.raiseFloor(floor);
    try (Workspace workspace = Workspace.borrow()) {
      for (SegmentSearch segment : task) {
        segment.search(top.settledFloor(), workspace);
        top.addAll(segment.hits(), segment.leaf().docBase);
      }
    }
    return top;
  }

  /** Counts the hits that are better than the hit they pushed out, or that pushed out none. */
  private static int countNew(long[] before, long[] after) {
    int kept = 0;
    for (long hit : after) {
      if (kept < before.length && !(Hit.score(hit) > Math.nextUp(Hit.score(before[kept])))) {
        kept++;
      }
    }
    return after.length - kept;
  }

  private <T, R> List<R> inParallel(List<T> items, IOFunction<T, R> task) throws IOException {
    if (items.size() == 1) {
      return List.of(task.apply(items.get(0)));
    }
    List<Callable<R>> tasks = new ArrayList<>(items.size());
    for (T item : items) {
      tasks.add(() -> task.apply(item));
    }
    return searcher.getTaskExecutor().invokeAll(tasks);
  }
}
