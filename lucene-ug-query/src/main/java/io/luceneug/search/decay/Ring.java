package io.luceneug.search.decay;

import io.luceneug.keys.Bounds;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Region;
import io.luceneug.keys.Staircase;
import io.luceneug.nearest.hits.Rank;
import io.luceneug.schema.GraphPart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the nested parts in which a search with decay looks for hits. The weight of its matches is
 * bounded, so only those near enough to the target to make up for it need be found.
 *
 * @param leastHalvings the greatest weight of a match, as {@link Rank} takes it
 * @param inner the keys of the rings inside it, or null if there are none
 */
public record Ring(Matches matches, double leastHalvings, @Nullable Region inner) {
  /**
   * Each ring has about this many times the matches of the next, so all cost little more than one.
   */
  private static final int GROWTH = 8;

  private static final int SAMPLE = 4 * GROWTH;

  /** So few matches are scored sooner than divided. */
  private static final int FEW = 256;

  /** Where the weights differ by less than this, a better bound saves less than a ring costs. */
  private static final double NEARLY_WHOLE = 0.044;

  /** Few matches make up for so many halvings, so a ring need not reach beyond them. */
  private static final double SLIGHT = 2;

  /** Divides the matches of some windows. */
  public static List<Ring> nested(GraphPart part, Staircase windows, Matches all, Weights weights)
      throws IOException {
    List<Ring> rings = new ArrayList<>();
    Matches matches = all;
    while (matches.estimate() > FEW) {
      double gap = border(sampledGaps(part, matches, weights), weights);
      if (gap == 0) {
        break;
      }
      Bounds nearer = weights.nearerThan(gap);
      Matches inner = part.matches(windows.and(nearer));
      Matches outer = new Matches(part.keys(), matches.region().without(inner.region()));
      rings.add(new Ring(outer, weights.halvingsAt(gap), inner.region()));
      matches = inner;
    }
    rings.add(new Ring(matches, 0, null));
    rings.removeIf(ring -> ring.matches.guess() == 0);
    return rings;
  }

  /** Returns the gap at which to divide a ring, going by a sorted sample; 0 to leave it whole. */
  private static double border(double[] gaps, Weights weights) {
    int median = gaps.length / 2;
    if (weights.halvingsAt(gaps[median]) < NEARLY_WHOLE) {
      return 0;
    }
    int usual = gaps.length / GROWTH;
    // If many touch the origin, the inner ring must have them all.
    for (int i = 0; i <= (gaps[usual] == 0 ? median : usual); i++) {
      if (weights.halvingsAt(gaps[i]) > SLIGHT) {
        return gaps[i];
      }
    }
    return gaps[usual];
  }

  private static double[] sampledGaps(GraphPart part, Matches matches, Weights weights)
      throws IOException {
    int[] nodes = matches.sample(SAMPLE);
    double[] gaps = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      long key = part.keys().key(nodes[i]);
      gaps[i] = weights.gap(part.start(key), part.end(key));
    }
    Arrays.sort(gaps);
    return gaps;
  }
}
