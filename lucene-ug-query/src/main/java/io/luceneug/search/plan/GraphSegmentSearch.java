package io.luceneug.search.plan;

import io.luceneug.graph.nearest.Accepted;
import io.luceneug.graph.nearest.Candidates;
import io.luceneug.graph.nearest.Workspace;
import io.luceneug.keys.Bounds;
import io.luceneug.keys.Matches;
import io.luceneug.schema.GraphPart;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.decay.Ring;
import io.luceneug.search.decay.Weights;
import io.luceneug.search.match.Restrictions;
import io.luceneug.search.request.SegmentWork;
import io.luceneug.search.request.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Searches a segment that has a unified graph, with one {@link WindowSearch} for each window that
 * has matches in a {@link GraphPart}, and under decay for each {@link Ring} of it.
 */
final class GraphSegmentSearch implements SegmentSearch {
  private final Segment segment;
  private final List<WindowSearch> windows = new ArrayList<>();

  /**
   * The same searches by their ring, from the innermost. Each round opens one more, so that the
   * hits of every segment's inner rings raise the floor for the outer.
   */
  private final List<List<WindowSearch>> rings = new ArrayList<>();

  private final List<WindowSearch> planned = new ArrayList<>();
  private int rounds;
  private @Nullable TopHits top;
  private long[] hits = NO_HITS;

  private record Found(GraphPart part, Bounds bounds, Matches matches) {}

  GraphSegmentSearch(Segment segment, SearchableGraph graph, @Nullable Bits readerAccepts)
      throws IOException {
    this.segment = segment;
    List<Found> found = new ArrayList<>();
    List<Matches> allMatches = new ArrayList<>();
    for (GraphPart part : graph.parts(leaf().reader(), segment.condition().scale())) {
      for (Bounds bounds : segment.condition().on(part.scale())) {
        Matches matches = part.matches(bounds);
        if (matches.estimate() > 0) {
          found.add(new Found(part, bounds, matches));
          allMatches.add(matches);
        }
      }
    }
    if (found.isEmpty()) {
      return;
    }
    Selection selection = segment.request().selection();
    KnnVectorValues vectors = graph.vectors();
    Accepted accepted =
        new Restrictions(leaf(), graph, vectors, allMatches, readerAccepts)
            .accepted(segment.filter(), selection.expectedHits());
    if (accepted.count() == 0) {
      return;
    }
    top =
        segment.newTopHits(
            segment.request().condition().windows().size() > 1 || selection.weighting() != null);
    for (Found window : found) {
      open(window, accepted.without(window.part.outdated()), graph, vectors, top);
    }
  }

  private void open(
      Found window, Accepted accepted, SearchableGraph graph, KnnVectorValues vectors, TopHits top)
      throws IOException {
    GraphPart part = window.part;
    Weights weights = segment.weights(part.scale());
    List<Ring> nested =
        weights == null
            ? Ring.whole(window.matches)
            : Ring.nested(part, window.bounds, window.matches, weights);
    Candidates outermost = new Candidates(part.layer(), window.matches, accepted);
    for (int i = 0; i < nested.size(); i++) {
      Ring ring = nested.get(i);
      Candidates candidates =
          i == nested.size() - 1
              ? outermost
              : new Candidates(part.layer(), ring.matches(), accepted);
      WindowSearch search =
          new WindowSearch(
              segment,
              candidates,
              outermost,
              new RingHits(ring, part, weights, graph, vectors, top));
      if (i == rings.size()) {
        rings.add(new ArrayList<>());
      }
      rings.get(i).add(search);
      windows.add(search);
    }
  }

  @Override
  public LeafReaderContext leaf() {
    return segment.leaf();
  }

  @Override
  public long candidates() {
    long sum = 0;
    for (WindowSearch window : windows) {
      sum += window.candidates();
    }
    return sum;
  }

  @Override
  public boolean plan(Effort effort, float cutoff) {
    planned.clear();
    for (int ring = 0; ring < rings.size() && (ring <= rounds || planned.isEmpty()); ring++) {
      for (WindowSearch window : rings.get(ring)) {
        if (window.plan(effort, cutoff)) {
          planned.add(window);
        }
      }
    }
    return !planned.isEmpty();
  }

  @Override
  public void search(float floor, Workspace workspace) throws IOException {
    TopHits best = Objects.requireNonNull(top);
    best.raiseFloor(floor);
    for (WindowSearch window : planned) {
      window.search(workspace);
    }
    rounds++;
    hits = best.toArray();
  }

  @Override
  public long[] hits() {
    return hits;
  }

  @Override
  public Turnover turnover(float cutoff) {
    Turnover sum = Turnover.NONE;
    for (WindowSearch window : windows) {
      sum = sum.plus(window.turnover(cutoff));
    }
    return sum;
  }

  @Override
  public SegmentWork profile() {
    long scored = 0;
    int beamWidth = 0;
    boolean approximate = false;
    for (WindowSearch window : windows) {
      scored += window.vectorsScored();
      beamWidth = Math.max(beamWidth, window.beamWidth());
      approximate |= window.approximate();
    }
    SegmentWork.Plan plan;
    if (approximate) {
      plan = SegmentWork.Plan.GRAPH;
    } else if (beamWidth > 0) {
      plan = SegmentWork.Plan.GRAPH_THEN_SCAN;
    } else {
      plan = scored > 0 ? SegmentWork.Plan.SCAN : SegmentWork.Plan.SKIP;
    }
    return new SegmentWork(leaf().ord, plan, candidates(), scored, beamWidth);
  }
}
