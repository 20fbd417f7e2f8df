package io.luceneug.search.plan;

import io.luceneug.graph.nearest.Candidates;
import io.luceneug.graph.nearest.NearestSearch;
import io.luceneug.graph.nearest.Pass;
import io.luceneug.graph.nearest.Route;
import io.luceneug.graph.nearest.Workspace;
import io.luceneug.graph.search.HitSink;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.request.KnnRequest;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.index.KnnVectorValues;
import org.jspecify.annotations.Nullable;

/** The search of one window in one segment: a walk that can be widened, or a scan that is final. */
final class WindowSearch implements HitSink {
  /** A group may have any size, so a beam that is lost in one grows in large steps. */
  private static final int WIDENING_IF_TRAPPED = 4;

  /**
   * Among fewer candidates, a walk saves little over a scan of their codes, and on hard data its
   * hits can settle well short of the recall that a default search promises.
   */
  private static final int SCANNED_BY_DEFAULT = 40_000;

  private final Segment segment;
  private final KnnRequest request;
  private final Candidates candidates;
  private final SearchableGraph graph;
  private final KnnVectorValues vectors;
  private final NearestSearch search;
  private final TopHits top;

  private int beamWidth;
  private long plannedWidth;
  private @Nullable Route planned;
  private float confidence;

  /** Whether {@link TightGroups} filled the last beam. It is not asked again once they do not. */
  private boolean trapped;

  /** The scan that has ended the search. */
  private @Nullable Route scanned;

  private long scored;
  private long[] hits = SegmentSearch.NO_HITS;

  WindowSearch(
      Segment segment,
      Candidates candidates,
      SearchableGraph graph,
      KnnVectorValues vectors,
      @Nullable IntUnaryOperator groups) {
    this.segment = segment;
    this.request = segment.request();
    this.candidates = candidates;
    this.graph = graph;
    this.vectors = vectors;
    top = new TopHits(request, groups);
    search = new NearestSearch(candidates, graph.scorers(), this::grant, this);
  }

  /** See {@link SegmentSearch#plan}. */
  boolean plan(Effort effort, float cutoff) {
    planned = null;
    if (scanned != null) {
      return false;
    }
    long share = effort.share(candidates.count());
    plannedWidth =
        Math.max(
            beamWidth, request.beamWidth() > 0 ? share : (long) (share * candidates.sparseness()));
    if (beamWidth > 0) {
      int competitive = countCompetitive(cutoff);
      plannedWidth = Math.max(plannedWidth, effort.earned(competitive));
      if (competitive >= beamWidth && hits.length < request.k()) {
        // The whole beam is among the hits, so it shows nothing of where they end.
        plannedWidth = Math.max(plannedWidth, 2L * beamWidth);
      }
    }
    if (trapped) {
      plannedWidth = Math.max(plannedWidth, (long) WIDENING_IF_TRAPPED * beamWidth);
    }
    if (plannedWidth > beamWidth) {
      confidence = effort.confidence();
      planned = route(effort);
    }
    return planned != null;
  }

  private Route route(Effort effort) {
    if (effort.isExact()) {
      return Route.EXACT_SCAN;
    }
    boolean scansByDefault =
        graph.scorers().rowLayout() != null && candidates.count() < SCANNED_BY_DEFAULT;
    return request.beamWidth() == 0 && scansByDefault
        ? search.cheapestScan(request.expectedHits())
        : search.cheapest(request.expectedHits(), effort.finalWidth(plannedWidth));
  }

  /** See {@link SegmentSearch#search}. */
  void search(float floor, Workspace workspace) throws IOException {
    Route route = planned;
    if (route == null) {
      return;
    }
    top.raiseFloor(floor);
    Pass pass = new Pass(request.expectedHits(), confidence, workspace);
    if (route == Route.WALK) {
      boolean inDoubt = request.beamWidth() == 0 && (beamWidth == 0 || trapped);
      beamWidth = (int) plannedWidth;
      if (!search.walk(beamWidth, pass, IntArrays.EMPTY_ARRAY) && !segment.deadline().passed()) {
        route = search.cheapestScan(pass.hits());
      } else if (inDoubt) {
        trapped = new TightGroups(segment, graph, vectors).fill(search.beam());
      }
    }
    if (route != Route.WALK) {
      scanned = search.scan(route, pass);
    }
    hits = top.toArray();
  }

  long[] hits() {
    return hits;
  }

  int candidates() {
    return candidates.count();
  }

  long vectorsScored() {
    return scored;
  }

  int beamWidth() {
    return beamWidth;
  }

  boolean approximate() {
    return scanned == null ? beamWidth > 0 : scanned != Route.EXACT_SCAN;
  }

  @Override
  public float floor() {
    return top.floor();
  }

  @Override
  public float settledFloor() {
    return top.settledFloor();
  }

  @Override
  public boolean offer(int node, float score) throws IOException {
    top.add(vectors.ordToDoc(graph.ordOf(node)), score);
    return true;
  }

  /**
   * Counts the walked nodes that reach the cutoff. Ties with the k-th hit could not improve on it.
   */
  private int countCompetitive(float cutoff) {
    int above = 0;
    int tied = 0;
    for (float score : search.walkedScores()) {
      above += score > cutoff ? 1 : 0;
      tied += score == cutoff ? 1 : 0;
    }
    return above + (request.hasThreshold() ? tied : Math.min(tied, 1));
  }

  private int grant(int wanted) {
    if (segment.deadline().poll()) {
      return 0;
    }
    scored += wanted;
    return wanted;
  }
}
