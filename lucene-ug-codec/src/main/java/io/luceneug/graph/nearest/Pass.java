package io.luceneug.graph.nearest;

/**
 * How thoroughly one step of a search rescores.
 *
 * @param hits about how many hits are wanted
 * @param confidence a node is rescored if it would be a hit with an estimate this many standard
 *     errors higher
 */
public record Pass(int hits, float confidence, Workspace workspace) {
  /** Loses one in fifty of the hits that are borderline, and hardly any of the others. */
  public static final float DEFAULT_CONFIDENCE = 2;

  /**
   * Returns the confidence that suits a beam. Even the least gives a recall of about 0.95, so it
   * rises slowly until a walk would have that recall too.
   */
  public static float confidence(long beamWidth, int hits, long matches) {
    double ample = Math.max(hits, 3 * Math.pow((double) matches, 0.25));
    return (float)
        (0.6
            + 0.25 * Math.log((double) beamWidth / hits)
            + 0.8 * Math.log(Math.max(1, beamWidth / ample)));
  }
}
