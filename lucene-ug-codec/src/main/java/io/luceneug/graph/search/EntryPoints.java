package io.luceneug.graph.search;

import io.luceneug.graph.Hit;
import io.luceneug.graph.Layer;
import io.luceneug.graph.NodeScorer;
import io.luceneug.graph.Sample;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Window;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;

/** Finds matches near a target, for a {@link Walk} to begin from. */
public final class EntryPoints {
  /** With fewer matches, too few reach the layer above for a walk there to beat a sample. */
  private static final int MIN_MATCHES_TO_DESCEND = 2048;

  /** Several entry points keep a walk from depending on one node's edges. */
  private static final int SAMPLED = 8;

  private static final int UPPER_BEAM_WIDTH = 3;

  private EntryPoints() {}

  /**
   * Returns matches to enter the layer by: the best that a narrow walk finds in the layer above, or
   * else a sample.
   */
  public static int[] find(
      Layer layer, Window window, Matches matches, NodeScorer scorer, Budget budget)
      throws IOException {
    int[] nodes =
        matches.estimate() < MIN_MATCHES_TO_DESCEND
            ? IntArrays.EMPTY_ARRAY
            : fromAbove(layer, window, matches.estimate(), scorer, budget);
    return nodes.length > 0 ? nodes : matches.sample(SAMPLED);
  }

  /**
   * Returns a node near the target among those that are also in the layer above, which must exist.
   */
  public static int nearestAbove(Layer layer, NodeScorer scorer) throws IOException {
    int[] nodes = fromAbove(layer, Window.ALL, layer.size(), scorer, Budget.UNLIMITED);
    return nodes.length > 0 ? nodes[0] : Sample.below(0);
  }

  private static int[] fromAbove(
      Layer layer, Window window, int estimate, NodeScorer scorer, Budget budget)
      throws IOException {
    Layer upper = layer.upper();
    if (upper == null) {
      return IntArrays.EMPTY_ARRAY;
    }
    NodeScorer upperScorer = Sample.above(scorer);
    int upperEstimate = estimate / Sample.RATIO;
    int[] entries =
        upperEstimate < MIN_MATCHES_TO_DESCEND
            ? IntArrays.EMPTY_ARRAY
            : fromAbove(upper, window, upperEstimate, upperScorer, budget);
    Walk walk = Walk.narrow(upper, window, upperScorer, budget);
    walk.enter(entries.length > 0 ? entries : new Matches(upper, window).sample(SAMPLED));
    Beam beam = new Beam(UPPER_BEAM_WIDTH, null);
    walk.run(beam, UPPER_BEAM_WIDTH);
    int[] nodes = new int[beam.size()];
    Arrays.setAll(nodes, place -> Sample.below(Hit.id(beam.hit(place))));
    return nodes;
  }
}
