package io.luceneug.search.decay;

import io.luceneug.hits.WeightedScore;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Region;
import io.luceneug.keys.Staircase;
import io.luceneug.match.Accepted;
import io.luceneug.match.GraphPart;
import io.luceneug.plan.RingBorders;
import io.luceneug.plan.Sampling;
import io.luceneug.sets.KeySets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the nested parts in which a search with decay looks for hits. The weight of its matches is
 * bounded, so only those near enough to the target to make up for it need be found.
 *
 * @param maxLogWeight the greatest weight of a match, as {@link WeightedScore} takes it
 * @param inner the keys of the rings inside it, or null if there are none
 */
public record Ring(Matches matches, double maxLogWeight, @Nullable Region inner) {
  /** Divides the matches of some windows. */
  public static List<Ring> nested(GraphPart part, Staircase windows, Matches all, Weights weights)
      throws IOException {
    List<Ring> rings = new ArrayList<>();
    Matches matches = all;
    while (matches.estimate() > Sampling.FEW_MATCHES) {
      double gap = RingBorders.choose(sampledGaps(part, matches, weights), weights::logWeightAt);
      if (gap == 0) {
        break;
      }
      Matches inner = new Matches(part.keys(), part.region(windows.and(weights.nearerThan(gap))));
      Matches outer = new Matches(part.keys(), matches.region().without(inner.region()));
      rings.add(new Ring(outer, weights.logWeightAt(gap), inner.region()));
      matches = inner;
    }
    rings.add(new Ring(matches, 0, null));
    rings.removeIf(ring -> ring.matches.guess() == 0);
    return rings;
  }

  /** Narrows some accepted nodes: one with a set belongs to the innermost ring that it meets. */
  public Accepted own(GraphPart part, Accepted accepted) {
    KeySets sets = part.sets();
    Region hole = inner;
    return sets == null || hole == null
        ? accepted
        : accepted.passing(node -> !sets.meets(node, hole));
  }

  private static double[] sampledGaps(GraphPart part, Matches matches, Weights weights)
      throws IOException {
    int[] nodes = matches.sample(Sampling.CONDITION);
    double[] gaps = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      long key = part.keys().key(nodes[i]);
      gaps[i] = weights.gap(part.start(key), part.end(key));
    }
    Arrays.sort(gaps);
    return gaps;
  }
}
