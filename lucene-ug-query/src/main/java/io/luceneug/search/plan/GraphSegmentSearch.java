package io.luceneug.search.plan;

import io.luceneug.graph.nearest.Accepted;
import io.luceneug.graph.nearest.Candidates;
import io.luceneug.graph.nearest.Workspace;
import io.luceneug.keys.Matches;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.request.SegmentWork;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Searches a segment that has a unified graph, with one {@link WindowSearch} for each window that
 * has matches.
 */
final class GraphSegmentSearch implements SegmentSearch {
  private final Segment segment;
  private final List<WindowSearch> windows = new ArrayList<>();
  private @Nullable IntUnaryOperator groups;
  private long[] hits = NO_HITS;

  GraphSegmentSearch(Segment segment, SearchableGraph graph, @Nullable Bits readerAccepts)
      throws IOException {
    this.segment = segment;
    List<Matches> found = segment.request().condition().matches(segment.leaf().reader(), graph);
    if (found.isEmpty()) {
      return;
    }
    KnnVectorValues vectors = graph.vectors();
    Accepted accepted = Restrictions.accepted(segment, graph, vectors, found, readerAccepts);
    if (accepted.count() == 0) {
      return;
    }
    groups = segment.groups();

    for (Matches matches : found) {
      windows.add(
          new WindowSearch(
              segment, new Candidates(graph.layer(), matches, accepted), graph, vectors, groups));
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
    boolean pending = false;
    for (WindowSearch window : windows) {
      pending |= window.plan(effort, cutoff);
    }
    return pending;
  }

  @Override
  public void search(float floor, Workspace workspace) throws IOException {
    for (WindowSearch window : windows) {
      window.search(floor, workspace);
    }
    if (windows.size() == 1) {
      hits = windows.get(0).hits();
      return;
    }
    TopHits top = new TopHits(segment.request(), groups);
    for (WindowSearch window : windows) {
      top.addAll(window.hits(), 0);
    }
    hits = top.toArray();
  }

  @Override
  public long[] hits() {
    return hits;
  }

  @Override
  public SegmentWork profile() {
    long scored = windows.stream().mapToLong(WindowSearch::vectorsScored).sum();
    int beamWidth = windows.stream().mapToInt(WindowSearch::beamWidth).max().orElse(0);
    SegmentWork.Plan plan;
    if (windows.stream().anyMatch(WindowSearch::approximate)) {
      plan = SegmentWork.Plan.GRAPH;
    } else if (beamWidth > 0) {
      plan = SegmentWork.Plan.GRAPH_THEN_SCAN;
    } else {
      plan = scored > 0 ? SegmentWork.Plan.SCAN : SegmentWork.Plan.SKIP;
    }
    return new SegmentWork(leaf().ord, plan, candidates(), scored, beamWidth);
  }
}
