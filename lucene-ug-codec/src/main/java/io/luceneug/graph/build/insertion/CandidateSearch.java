package io.luceneug.graph.build.insertion;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.search.Beam;
import io.luceneug.graph.search.Budget;
import io.luceneug.graph.search.Walk;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Window;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;

/**
 * Finds the candidate neighbours of a new node by searching the graph in shrinking windows.
 *
 * <p>The first walk has no window. Then, for each bit, a node's <em>slack</em> is how far the new
 * node's own interval must be loosened to admit it, and each walk's window is the lower quartile of
 * the slacks that the last one found. So the windows follow the data, whatever its distribution.
 */
final class CandidateSearch {
  /** A window's walk starts among good nodes, so it gets this fraction of the first walk's beam. */
  private static final int BEAM_PER_WINDOW_BEAM = 3;

  /** Edges followed from each node. Fewer build faster, and give a worse graph. */
  private static final int FAN_OUT = 32;

  /** A window with fewer matches is always scanned, so it needs no edges. */
  private static final int MIN_WINDOW = 64;

  private final OnHeapLayer layer;

  private final ScoreCache cache;
  private final Walk walk;
  private final LongArrayList candidates = new LongArrayList();
  private final IntOpenHashSet listed = new IntOpenHashSet();

  /** The scored nodes that the current window admits. */
  private final LongArrayList admitted = new LongArrayList();

  private long[] batchmates = {};

  CandidateSearch(OnHeapLayer layer, ScoreCache cache) {
    this.layer = layer;

    this.cache = cache;
    walk = new Walk(layer, Window.ALL, cache, Budget.UNLIMITED);
  }

  /**
   * Returns the candidates as {@link Hit}s, best first. They are valid until the next call.
   *
   * @param batchmates hits on nodes that no walk can reach yet, but that compete as candidates
   */
  LongArrayList find(int node, int beamWidth, int[] entryPoints, long[] batchmates)
      throws IOException {
    this.batchmates = batchmates;
    cache.reset(node);
    candidates.clear();
    listed.clear();
    walk.restart(Window.ALL);
    walk.enter(entryPoints);
    if (layer.tree().allKeysEqual()) {
      // There are no windows to search, so their share of the effort goes to the one walk.
      run(Window.ALL, 2 * beamWidth);
    } else {
      Beam nearest = run(Window.ALL, beamWidth);
      shrink(Window.tightest(Edge.WITHIN, layer.key(node)), nearest, beamWidth);
      shrink(Window.tightest(Edge.CONTAINS, layer.key(node)), nearest, beamWidth);
    }
    Hit.sort(candidates.elements(), candidates.size());
    return candidates;
  }

  private void shrink(Window own, Beam nearest, int beamWidth) throws IOException {
    int width = Math.max(2, beamWidth / BEAM_PER_WINDOW_BEAM);
    admitted.clear();
    int known = 0;
    Beam found = nearest;
    int slack = Integer.MAX_VALUE;
    while (slack > 0 && found.size() > 0) {
      admitted.addElements(
          admitted.size(), cache.hits().elements(), known, cache.hits().size() - known);
      known = cache.hits().size();
      slack = nextSlack(own, found, slack);
      if (slack < 0) {
        return;
      }
      Window window = own.loosened(slack);
      if (new Matches(layer, window).estimate() < Math.max(MIN_WINDOW, layer.leastWindow())) {
        return;
      }
      walk.restart(window);
      int kept = 0;
      for (int i = 0; i < admitted.size(); i++) {
        long hit = admitted.getLong(i);
        if (window.admits(layer.key(Hit.id(hit)))) {
          admitted.set(kept++, hit);
          walk.enter(hit);
        }
      }
      admitted.size(kept);
      found = run(window, width);
      if (found.size() < width) {
        return;
      }
    }
  }

  /** Returns a slack below the current one that admits a scored node, or -1 if there is none. */
  private int nextSlack(Window own, Beam found, int current) {
    int[] slacks = new int[found.size()];
    Arrays.setAll(slacks, place -> own.slack(layer.key(Hit.id(found.hit(place)))));
    Arrays.sort(slacks);
    int quartile = slacks[(slacks.length - 1) / 4];
    if (quartile < current) {
      return quartile;
    }
    // Tied intervals fill the beam: step just below them.
    int next = -1;
    for (int i = 0; i < admitted.size(); i++) {
      int slack = own.slack(layer.key(Hit.id(admitted.getLong(i))));
      next = slack < current ? Math.max(next, slack) : next;
    }
    return next;
  }

  private void offerBatchmates(Beam beam, Window window, boolean copies) throws IOException {
    for (int i = batchmates.length - 1; i >= 0; i--) {
      int mate = Hit.id(batchmates[i]);
      float score = Hit.score(batchmates[i]);
      if (cache.isCopy(score) == copies && score > beam.floor() && window.admits(layer.key(mate))) {
        beam.offer(mate, score);
      }
    }
  }

  private Beam run(Window window, int width) throws IOException {
    Beam beam = Beam.ofDistinctScores(width);
    // The latest copies of the vector take the places for ties. Otherwise every copy would link to
    // the same old one, which could not keep an edge back to each.
    offerBatchmates(beam, window, true);
    walk.run(beam, width, FAN_OUT);
    offerBatchmates(beam, window, false);
    for (int place = 0; place < beam.size(); place++) {
      long hit = beam.hit(place);
      if (listed.add(Hit.id(hit))) {
        candidates.add(hit);
      }
    }
    return beam;
  }
}
