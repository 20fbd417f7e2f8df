package io.luceneug.plan;

/**
 * What the planner knows of some candidates of one segment. The counts are estimates.
 *
 * @param nodes all that are stored with them
 * @param matches those that the window admits
 * @param candidates those of the matches that are live and pass the filter
 * @param listed the nodes that listing the candidates reads
 * @param nanosPerTest what asking the filter about a node takes, beyond reading a bit
 * @param vectorBytes the length of a full vector
 * @param fineCodeBytes that of a fine code, or 0 if there are no codes
 * @param runs the key trees in whose orders the 1-bit codes lie, or 0 if they lie in none
 * @param clusters their number, or 0
 * @param leastWindow the fewest matches that the graph was built for; {@link #NO_GRAPH} if there is
 *     none
 * @param joined the share of the pairs of nodes that lie in one piece of the graph
 * @param isOneWindow whether the matches are those of a single window
 * @param isWeightless whether a decay gives them all a score of 0
 */
public record SourceStats(
    int nodes,
    int matches,
    int candidates,
    int listed,
    double nanosPerTest,
    int dimension,
    int vectorBytes,
    int fineCodeBytes,
    int runs,
    int clusters,
    int leastWindow,
    double joined,
    boolean isOneWindow,
    boolean isWeightless) {
  public static final int NO_GRAPH = Integer.MAX_VALUE;

  public boolean hasCodes() {
    return fineCodeBytes > 0;
  }
}
