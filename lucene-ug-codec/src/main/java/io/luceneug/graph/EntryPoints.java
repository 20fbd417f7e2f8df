package io.luceneug.graph;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds matches near a target, for a {@link Walk} to begin from. */
public final class EntryPoints {
  private static final int EXPECTED_UPPER_NODES = 128;

  private EntryPoints() {}

  /**
   * Returns matches to enter the layer by: the best that a narrow walk finds in the layer above, or
   * a sample if too few of them would reach that layer.
   */
  public static int[] find(Matches matches, NodeScorer scorer, Budget budget) throws IOException {
    return matches.estimate() < Tune.UMIN
        ? matches.sample(Tune.SEEDS)
        : find(matches.layer(), matches.window(), matches.estimate(), matches, scorer, budget);
  }

  private static int[] find(
      Layer layer,
      Window window,
      int estimate,
      @Nullable Matches matches,
      NodeScorer scorer,
      Budget budget)
      throws IOException {
    Layer upper = layer.upper();
    if (upper != null && estimate >= Tune.UMIN) {
      NodeScorer upperScorer = Sample.above(scorer);
      Walk walk = new Walk(upper, window, upperScorer, budget, EXPECTED_UPPER_NODES);
      walk.enter(find(upper, window, estimate / Sample.RATIO, null, upperScorer, budget));
      Beam beam = new Beam(Tune.UB, null);
      walk.run(beam, Walk.fanOut(Tune.UB));
      if (beam.size() > 0) {
        int[] nodes = new int[beam.size()];
        Arrays.setAll(nodes, place -> Sample.below(Hit.id(beam.hit(place))));
        return nodes;
      }
    }
    return (matches == null ? new Matches(layer, window) : matches).sample(Tune.SEEDS);
  }
}
