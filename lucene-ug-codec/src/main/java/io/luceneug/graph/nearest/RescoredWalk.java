package io.luceneug.graph.nearest;

import io.luceneug.codes.Closeness;
import io.luceneug.graph.Hit;
import io.luceneug.graph.Layer;
import io.luceneug.graph.NodeScorer;
import io.luceneug.graph.search.Beam;
import io.luceneug.graph.search.Budget;
import io.luceneug.graph.search.EntryPoints;
import io.luceneug.graph.search.HitSink;
import io.luceneug.graph.search.Walk;
import io.luceneug.graph.search.Walkable;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A walk that can be widened, and gives its sink each node at most once, with its exact score. It
 * runs on the rows if there are any, and goes on with the full vectors where the rows prove too
 * coarse, as they do inside a tight group.
 */
final class RescoredWalk implements HitSink {
  /** Fewer nodes say too little about the rows. */
  private static final int LEAST_BEAM_TO_JUDGE = 8;

  private final Layer layer;
  private final Walkable walkable;
  private final Scorers scorers;
  private final Budget walkBudget;
  private final Budget budget;
  private final HitSink sink;

  /** The bits of the exact score of each node that has one. */
  private final Int2IntOpenHashMap offered = new Int2IntOpenHashMap(32);

  private boolean onRows;
  private Walk walk;
  private @Nullable Beam lastBeam;

  /** The worst score in the last beam, which is a closeness while the walk is on the rows. */
  private float beamFloor;

  /**
   * Enters the graph. Walking has a budget of its own, so that a long walk can give way to a scan.
   */
  RescoredWalk(
      Candidates candidates,
      Scorers scorers,
      Budget walkBudget,
      Budget budget,
      HitSink sink,
      int[] seeds)
      throws IOException {
    layer = candidates.layer();
    walkable = Objects.requireNonNull(candidates.walkable());
    this.scorers = scorers;
    this.walkBudget = walkBudget;
    this.budget = budget;
    this.sink = sink;
    onRows = scorers.estimates();
    NodeScorer scorer = onRows ? scorers.rows() : scorers.exact();
    walk = new Walk(layer, walkable.window(), scorer, walkBudget);
    walk.enter(
        seeds.length > 0
            ? seeds
            : EntryPoints.find(layer, walkable.window(), walkable.matches(), scorer, walkBudget));
  }

  /** Walks with a beam, and returns whether it filled that beam within its budget. */
  boolean run(int width, Pass pass) throws IOException {
    Beam beam = new Beam(width, walkable.filter());
    walk.run(beam, width);
    lastBeam = beam;
    beamFloor = beam.floor();
    boolean whole = !walk.stopped() && beam.size() == width;
    if (!onRows) {
      for (int place = 0; place < beam.size() && Hit.score(beam.hit(place)) > floor(); place++) {
        offer(Hit.id(beam.hit(place)), Hit.score(beam.hit(place)));
      }
      return whole;
    }
    int[] nodes = new int[beam.size()];
    int fresh = 0;
    for (int place = 0; place < beam.size(); place++) {
      nodes[fresh] = Hit.id(beam.hit(place));
      fresh += offered.containsKey(nodes[fresh]) ? 0 : 1;
    }
    new Rescorer(scorers, budget, this, pass).offer(nodes, fresh);
    if (!whole || !isBlurred(beam)) {
      return whole;
    }
    onRows = false;
    walk = new Walk(layer, walkable.window(), scorers.exact(), walkBudget);
    for (int node : offered.keySet().toIntArray()) {
      walk.enter(Hit.of(node, Float.intBitsToFloat(offered.get(node))));
    }
    return run(width, pass);
  }

  /** Returns the {@link Hit}s of the last beam, best first. */
  long[] beam() {
    Beam beam = Objects.requireNonNull(lastBeam);
    long[] hits = new long[beam.size()];
    Arrays.setAll(hits, beam::hit);
    return hits;
  }

  boolean hasOffered(int node) {
    return offered.containsKey(node);
  }

  /** Returns the exact scores so far. */
  float[] scores() {
    int[] bits = offered.values().toIntArray();
    float[] scores = new float[bits.length];
    for (int i = 0; i < bits.length; i++) {
      scores[i] = Float.intBitsToFloat(bits[i]);
    }
    return scores;
  }

  /** Returns whether even the last node of the beam seems good enough for the sink. */
  boolean isSaturated() {
    float floor = sink.settledFloor();
    return beamFloor > (onRows ? scorers.rows().closeness().threshold(floor) : floor);
  }

  /**
   * Returns whether the rows ruled out none of the beam, and erred by more than its nodes differ.
   */
  private boolean isBlurred(Beam beam) {
    int size = beam.size();
    if (size < LEAST_BEAM_TO_JUDGE || offered.size() < size) {
      return false;
    }
    Closeness closeness = scorers.rows().closeness();
    float[] exact = new float[size];
    double error = 0;
    for (int place = 0; place < size; place++) {
      int node = Hit.id(beam.hit(place));
      if (!offered.containsKey(node)) {
        return false;
      }
      exact[place] = closeness.threshold(Float.intBitsToFloat(offered.get(node)));
      error += Math.abs(exact[place] - Hit.score(beam.hit(place)));
    }
    Arrays.sort(exact);
    return error / size > exact[size - 1 - size / 4] - exact[size / 4];
  }

  @Override
  public float floor() {
    // Every exact score is wanted here, whether or not the sink has a use for it.
    return onRows ? Float.NEGATIVE_INFINITY : sink.floor();
  }

  @Override
  public float settledFloor() {
    return sink.settledFloor();
  }

  @Override
  public boolean offer(int node, float score) throws IOException {
    if (!offered.containsKey(node)) {
      offered.put(node, Float.floatToRawIntBits(score));
      if (score > sink.floor()) {
        sink.offer(node, score);
      }
    }
    return true;
  }
}
