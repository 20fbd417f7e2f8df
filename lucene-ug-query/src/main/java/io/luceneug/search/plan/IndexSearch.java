package io.luceneug.search.plan;

import io.luceneug.graph.Hit;
import io.luceneug.schema.GraphProbe;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.result.KnnResult;
import io.luceneug.search.result.SegmentWork;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs one request over an index: counts each segment's matches, shares the beam among them, and
 * widens it wherever the hits suggest that more are hiding. Segments exchange nothing during a
 * pass, so the hits do not depend on the searcher's threads.
 */
public final class IndexSearch {
  /** By default the beam doubles until no more than one hit in this many is new. */
  private static final int HITS_PER_NEW_HIT = 25;

  /** Bounds a default search on data with too little structure for the hits to settle. */
  private static final int MAX_DOUBLINGS = 6;

  private final KnnRequest request;
  private final IndexSearcher searcher;
  private final Deadline deadline;
  private List<SegmentSearch> segments = List.of();

  public IndexSearch(KnnRequest request, IndexSearcher searcher) {
    this.request = request;
    this.searcher = searcher;
    deadline = new Deadline(searcher.getTimeout());
  }

  public KnnResult run() throws IOException {
    List<LeafReaderContext> leaves = request.condition().segments(searcher.getIndexReader());
    for (LeafReaderContext leaf : leaves) {
      request.target().checkSuits(leaf.reader().getFieldInfos().fieldInfo(request.field()));
    }
    Query filter = request.filter();
    Weight filterWeight =
        filter == null
            ? null
            : searcher.createWeight(searcher.rewrite(filter), ScoreMode.COMPLETE_NO_SCORES, 1);
    segments = inParallel(leaves, leaf -> open(leaf, filterWeight));

    long matches = 0;
    for (SegmentSearch segment : segments) {
      matches += segment.candidates();
    }
    Effort effort = Effort.first(request, matches);
    long[] hits = pass(effort);
    for (int i = 0; request.beamWidth() == 0 && i < MAX_DOUBLINGS; i++) {
      long[] before = hits;
      effort = effort.doubled();
      hits = pass(effort);
      if (countNew(before, hits) <= hits.length / HITS_PER_NEW_HIT) {
        break;
      }
    }
    return new KnnResult(hits, this::profiles, filterWeight, deadline.passed());
  }

  private List<SegmentWork> profiles() {
    SegmentWork[] profiles = new SegmentWork[searcher.getLeafContexts().size()];
    Arrays.setAll(profiles, SegmentWork::skipped);
    for (SegmentSearch segment : segments) {
      profiles[segment.leaf().ord] = segment.profile();
    }
    return List.of(profiles);
  }

  private SegmentSearch open(LeafReaderContext leaf, @Nullable Weight filter) throws IOException {
    Segment segment = new Segment(request, leaf, filter, deadline);
    GraphProbe probe = request.target().probe(leaf.reader(), request.field());
    SearchableGraph graph = probe.graph();
    return graph == null
        ? new DocValuesSegmentSearch(segment)
        : new GraphSegmentSearch(segment, graph, probe.acceptedDocs());
  }

  /** Searches until no segment asks for more effort, and returns the hits, best first. */
  private long[] pass(Effort effort) throws IOException {
    float cutoff = Float.POSITIVE_INFINITY;
    long[] hits = null;
    while (true) {
      List<SegmentSearch> pending = new ArrayList<>();
      for (SegmentSearch segment : segments) {
        if (!deadline.passed() && segment.plan(effort, cutoff)) {
          pending.add(segment);
        }
      }
      if (hits != null && pending.isEmpty()) {
        return hits;
      }
      inParallel(
          pending,
          segment -> {
            segment.search();
            return segment;
          });
      TopHits top = new TopHits(request, null);
      for (SegmentSearch segment : segments) {
        top.addAll(segment.hits(), segment.leaf().docBase);
      }
      hits = top.toArray();
      cutoff =
          hits.length == request.k() ? Hit.score(hits[hits.length - 1]) : request.minSimilarity();
    }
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
