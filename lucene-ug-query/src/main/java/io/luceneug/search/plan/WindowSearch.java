package io.luceneug.search.plan;

import io.luceneug.graph.nearest.Candidates;
import io.luceneug.graph.nearest.NearestSearch;
import io.luceneug.graph.nearest.Pass;
import io.luceneug.graph.nearest.Route;
import io.luceneug.graph.nearest.Workspace;
import io.luceneug.search.request.Selection;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The search of one window in one segment: a walk that can be widened, or a scan that is final. */
final class WindowSearch {
  /** A group may have any size, so a beam that is lost in one grows in large steps. */
  private static final int WIDENING_IF_TRAPPED = 4;

  /**
   * Among fewer candidates, a walk saves little over a scan of their codes, and on hard data its
   * hits can settle well short of the recall that a default search promises.
   */
  private static final int SCANNED_BY_DEFAULT = 40_000;

  /** No distance or cosine scores more, even as rounded. */
  private static final float BEST_BOUNDED_SIMILARITY = 1.001f;

  private final Segment segment;
  private final Selection selection;
  private final boolean hasDefaultBeam;
  private final Candidates candidates;

  /**
   * Those that this search takes the share of the beam of. The hits of all rings may lie in any
   * one.
   */
  private final Candidates outermost;

  private final RingHits sink;
  private final NearestSearch search;

  private int beamWidth;
  private long plannedWidth;
  private @Nullable Route planned;
  private float confidence;

  /** Whether {@link TightGroups} filled the last beam. It is not asked again once they do not. */
  private boolean trapped;

  /** The scan that has ended the search. */
  private @Nullable Route scanned;

  private long[] comparedBeam = LongArrays.EMPTY_ARRAY;
  private long scored;

  WindowSearch(Segment segment, Candidates candidates, Candidates outermost, RingHits sink) {
    this.segment = segment;
    this.candidates = candidates;
    this.outermost = outermost;
    this.sink = sink;
    selection = segment.request().selection();
    hasDefaultBeam = segment.request().tuning().beamWidth() == 0;
    search = new NearestSearch(candidates, sink.part().scorers(), this::grant, sink);
  }

  /** See {@link SegmentSearch#plan}. */
  boolean plan(Effort effort, float cutoff) {
    planned = null;
    if (scanned != null || isOutweighed(Math.nextDown(cutoff))) {
      return false;
    }
    long share = effort.share(outermost.count());
    plannedWidth =
        Math.max(beamWidth, hasDefaultBeam ? (long) (share * candidates.sparseness()) : share);
    if (beamWidth > 0) {
      int competitive = countCompetitive(cutoff);
      plannedWidth = Math.max(plannedWidth, effort.earned(competitive));
      if (competitive >= beamWidth && (!sink.top().isFull() || selection.weighting() != null)) {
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

  /** Returns whether no match that the ring answers for could score more than a floor. */
  private boolean isOutweighed(float floor) {
    if (sink.ring().ceiling() == 1) {
      return false;
    }
    float needed = sink.ring().similarityAbove(floor);
    return switch (segment.field().getVectorSimilarityFunction()) {
      case EUCLIDEAN, COSINE -> needed > BEST_BOUNDED_SIMILARITY;
      case DOT_PRODUCT, MAXIMUM_INNER_PRODUCT -> needed == Float.MAX_VALUE;
    };
  }

  private Route route(Effort effort) {
    if (effort.isExact() || sink.ring().ceiling() == 0) {
      return Route.EXACT_SCAN;
    }
    boolean scansByDefault =
        sink.part().scorers().rowLayout() != null && candidates.count() < SCANNED_BY_DEFAULT;
    return hasDefaultBeam && scansByDefault
        ? search.cheapestScan(selection.expectedHits())
        : search.cheapest(selection.expectedHits(), effort.finalWidth(plannedWidth));
  }

  /** Does what was planned. */
  void search(Workspace workspace) throws IOException {
    Route route = Objects.requireNonNull(planned);
    if (isOutweighed(sink.top().settledFloor())) {
      scanned = Route.EXACT_SCAN;
      return;
    }
    if (sink.ring().ceiling() == 0) {
      candidates.forEach(sink::offerWeightless);
      scanned = route;
      return;
    }
    Pass pass = new Pass(selection.expectedHits(), confidence, workspace);
    if (route == Route.WALK) {
      boolean inDoubt = hasDefaultBeam && (beamWidth == 0 || trapped);
      beamWidth = (int) plannedWidth;
      if (!search.walk(beamWidth, pass, IntArrays.EMPTY_ARRAY) && !segment.deadline().passed()) {
        route = search.cheapestScan(pass.hits());
      } else if (inDoubt) {
        trapped = new TightGroups(segment, sink.graph(), sink.vectors()).fill(search.beam());
      }
    }
    if (route != Route.WALK) {
      scanned = search.scan(route, pass);
    }
  }

  /** See {@link SegmentSearch#turnover}. */
  Turnover turnover(float cutoff) {
    if (scanned != null || beamWidth == 0) {
      return Turnover.NONE;
    }
    long[] before = comparedBeam;
    comparedBeam = search.beam();
    return Turnover.between(before, comparedBeam, countCompetitive(cutoff));
  }

  /** Returns its candidates, unless a wider ring counts them. */
  @SuppressWarnings("ReferenceEquality")
  int candidates() {
    return candidates == outermost ? candidates.count() : 0;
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

  /**
   * Counts the walked nodes that reach the cutoff. Ties with the k-th hit could not improve on it.
   */
  private int countCompetitive(float cutoff) {
    float similarity = sink.ring().similarityAbove(cutoff);
    int above = 0;
    int tied = 0;
    for (float score : search.walkedScores()) {
      above += score > similarity ? 1 : 0;
      tied += score == similarity ? 1 : 0;
    }
    return above + (cutoff == selection.minSimilarity() ? tied : Math.min(tied, 1));
  }

  private int grant(int wanted) {
    if (segment.deadline().poll()) {
      return 0;
    }
    scored += wanted;
    return wanted;
  }
}
