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

  /** Returns the confidence that gives about the recall of a walk with this beam. */
  public static float confidence(long beamWidth, int hits) {
    return (float) (0.6 + 0.8 * Math.log((double) beamWidth / hits));
  }
}
