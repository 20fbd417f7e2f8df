package io.luceneug.search.decay;

import io.luceneug.keys.Bounds;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Region;
import io.luceneug.schema.GraphPart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the nested windows in which a search with decay looks for hits. It answers for the matches
 * that the next window inside it leaves out. Their weight is bounded, so only those near enough to
 * the target to make up for it need be found.
 *
 * @param matches with those of the windows inside
 * @param ceiling the greatest weight of a match that it answers for
 * @param inner the next window inside, or null
 */
public record Ring(Matches matches, float ceiling, @Nullable Region inner) {
  /**
   * Each window has about this many times the matches of the next, so all cost little more than the
   * outermost.
   */
  private static final int GROWTH = 8;

  private static final int SAMPLE = 4 * GROWTH;

  /** So few matches are scored sooner than divided. */
  private static final int FEW = 256;

  /**
   * Where the weights differ by less than this, a better bound saves less than another window
   * costs.
   */
  private static final float NEARLY_WHOLE = 0.97f;

  /** Few matches make up for so small a weight, so a ring need not reach beyond it. */
  private static final float SLIGHT = 0.25f;

  /** Returns the one ring of a search without decay. */
  public static List<Ring> whole(Matches matches) {
    return List.of(new Ring(matches, 1, null));
  }

  /** Divides the matches of some bounds, and returns the innermost ring first. */
  public static List<Ring> nested(GraphPart part, Bounds bounds, Matches all, Weights weights)
      throws IOException {
    List<Ring> rings = new ArrayList<>();
    Matches matches = all;
    while (matches.estimate() > FEW) {
      double[] gaps = sampledGaps(part, matches, weights);
      double gap = border(gaps, weights);
      if (gap == 0) {
        break;
      }
      Matches inner = part.matches(bounds.and(weights.nearerThan(gap)));
      rings.add(new Ring(matches, weights.atGap(gap), inner.region()));
      matches = inner;
    }
    if (matches.estimate() > 0) {
      rings.add(new Ring(matches, 1, null));
    }
    return rings.reversed();
  }

  /** Returns the gap at which to divide a ring, going by a sorted sample; 0 to leave it whole. */
  private static double border(double[] gaps, Weights weights) {
    int median = gaps.length / 2;
    if (weights.atGap(gaps[median]) > NEARLY_WHOLE) {
      return 0;
    }
    int usual = gaps.length / GROWTH;
    // If many touch the origin, the inner ring must have them all.
    for (int i = 0; i <= (gaps[usual] == 0 ? median : usual); i++) {
      if (weights.atGap(gaps[i]) < SLIGHT) {
        return gaps[i];
      }
    }
    return gaps[usual];
  }

  /** Returns a similarity that a match must exceed to score more than a floor. */
  public float similarityAbove(float floor) {
    if (ceiling == 1) {
      return floor;
    }
    return floor < 0
        ? Float.NEGATIVE_INFINITY
        : ceiling == 0 ? Float.MAX_VALUE : Math.nextDown(floor / ceiling);
  }

  private static double[] sampledGaps(GraphPart part, Matches matches, Weights weights)
      throws IOException {
    int[] nodes = matches.sample(SAMPLE);
    double[] gaps = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      long key = part.layer().key(nodes[i]);
      gaps[i] = weights.gap(part.start(key), part.end(key));
    }
    Arrays.sort(gaps);
    return gaps;
  }
}
