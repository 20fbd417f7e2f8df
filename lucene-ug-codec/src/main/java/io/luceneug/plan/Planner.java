package io.luceneug.plan;

import io.luceneug.hits.Goal;

/** Decides, for one search, which route each segment takes and how long clusters are probed. */
public final class Planner {
  /** The default's place on the curve of {@link SearchParameters}: a beam of 26 for ten hits. */
  private static final double DEFAULT_STEPS = 1.6;

  /** All hits may lie just above a threshold, so its default cannot afford to lose close calls. */
  private static final double THRESHOLD_STEPS = 4.5;

  /** The paper's search has only its beam to go by, and never goes on for longer by itself. */
  private static final double GRAPH_SEARCH_STEPS = 13.6;

  /** The callers of Lucene's own queries buy recall with {@code k}. */
  private static final double STOCK_QUERY_STEPS = 0.9;

  /** With a threshold, a search starts out as if for this many hits. */
  private static final int HITS_ABOVE_THRESHOLD = 10;

  /** So few candidates in the whole index are not worth any risk. */
  private static final int ALWAYS_EXACT = 150;

  /** An estimate of so few candidates is checked, since it may hide fewer than those. */
  private static final int ROUGHLY_FEW = 700;

  /** A walk finds most of what an early end misses, so it saves this share of the later probes. */
  private static final double SAVED_BY_WALK = 0.7;

  /**
   * Where a probe must read full vectors, a walk takes so much off the multiplier, down to a least
   * one. That leaves the default above 2, from where a scan goes on by itself while hits come
   * evenly.
   */
  private static final double SAVED_WITHOUT_CODES = 5.6;

  private static final double LEAST_MULTIPLIER = 1.4;

  /** The first round has so many probes for each source, to find a competitive score cheaply. */
  private static final int FIRST_PROBES = 2;

  /** The reads of a round overlap, so rounds grow by this factor to be few. */
  private static final int ROUND_GROWTH = 3;

  /**
   * A node that a walk found shows that the scan ended too soon, so it counts as found at this
   * multiple of the probes done. Where a probe must read full vectors, it buys fewer of them.
   */
  private static final int WALKED_PROBE = 4;

  private static final int WALKED_PROBE_WITHOUT_CODES = 3;

  /** 1-bit codes rank coarsely, so a good beam takes this many of their best for each place. */
  private static final double FIRST_PER_PLACE = 1.5;

  /** A node with less than this share of a hit's similarity says nothing about the hits. */
  public static final float RUNNER_UP = 0.5f;

  /**
   * Clusters are ordered by their squared distance plus this share of their squared spread. At 0
   * that is the centroid's distance, and at 1 a typical member's; the best member lies between.
   */
  public static final float SPREAD_IN_ORDER = 0.5f;

  /** However wide embeddings are, those of one cluster differ in at most about so many ways. */
  private static final int MOST_DIMENSIONS_IN_CLUSTER = 100;

  /** The full vectors of so few candidates lie too far apart for the system's readahead. */
  private static final int MOST_PREFETCHED = 1000;

  private final Goal goal;
  private final Effort effort;
  private final SearchParameters parameters;

  public Planner(Goal goal, Effort effort) {
    this.goal = goal;
    this.effort = effort;
    int hits = expectedHits();
    double steps =
        effort.graphOnly()
            ? GRAPH_SEARCH_STEPS
            : goal.hasThreshold() ? THRESHOLD_STEPS : DEFAULT_STEPS;
    long width =
        effort.beamWidth() > 0 ? effort.beamWidth() : SearchParameters.widthAt(hits, steps);
    // All hits of a later page are close calls, and no further page would show one that it missed.
    long leastForPage = goal.isLaterPage() ? SearchParameters.widthAt(hits, DEFAULT_STEPS) : 0;
    long oversampled = (long) Math.ceil(hits * (double) effort.oversampling());
    parameters = SearchParameters.of(hits, Math.max(width, Math.max(leastForPage, oversampled)));
  }

  /** Plans a search for {@code KnnFloatVectorQuery} and its like, which name no effort. */
  public static Planner forStockQuery(int k) {
    long width = Math.min(Integer.MAX_VALUE, SearchParameters.widthAt(k, STOCK_QUERY_STEPS));
    return new Planner(Goal.nearest(k), Effort.DEFAULT.withBeamWidth((int) width));
  }

  public Goal goal() {
    return goal;
  }

  public SearchParameters parameters() {
    return parameters;
  }

  /** Returns the number of hits that the search is sized for. */
  public int expectedHits() {
    return goal.hasThreshold() ? Math.min(goal.k(), HITS_ABOVE_THRESHOLD) : goal.k();
  }

  /** Returns whether a source's window is so near its graph's least that only a count can tell. */
  public boolean needsExactMatches(SourceStats source) {
    return effort.graphOnly()
        && source.matches() < (long) Sampling.ROUGH_FACTOR * source.leastWindow()
        && (long) Sampling.ROUGH_FACTOR * source.matches() > source.leastWindow();
  }

  /** Returns whether an estimate of all candidates is too rough to choose routes by. */
  public boolean needsBetterCounts(long total) {
    return total <= ROUGHLY_FEW;
  }

  /** Chooses for one source, of a search with so many candidates in all. */
  public Route route(SourceStats source, long total) {
    if (effort.exact() || source.isWeightless()) {
      return Route.EXACT_SCAN;
    }
    if (effort.graphOnly()) {
      return graphServes(source) ? Route.GRAPH_SEARCH : Route.EXACT_SCAN;
    }
    if (total <= Math.max(ALWAYS_EXACT, parameters.beamWidth())) {
      return Route.EXACT_SCAN;
    }

    double share = (double) source.candidates() / total;
    var demand =
        new CostModel.Demand(
            share * expectedHits(), share * parameters.beamWidth(), goal.weighted());
    Route cheapest = Route.EXACT_SCAN;
    double least = Double.POSITIVE_INFINITY;
    for (Route route : Route.values()) {
      if (isOpen(route, source)) {
        double nanos =
            CostModel.nanos(route, source, demand, probeMultiplier(route, source, share));
        cheapest = nanos < least ? route : cheapest;
        least = Math.min(least, nanos);
      }
    }
    return cheapest;
  }

  private boolean isOpen(Route route, SourceStats source) {
    return switch (route) {
      case DOC_VALUES_SCAN -> false;
      case EXACT_SCAN -> true;
      case FINE_CODE_SCAN -> source.hasCodes();
      case ONE_BIT_SCAN -> source.hasCodes() && source.runs() > 0;
      // In a window that the graph was built for, a walk finds hits that no price foresees.
      case CLUSTERS -> source.clusters() > 0 && shareOfEdges(source) < 1;
      case CLUSTERS_THEN_WALK -> source.clusters() > 0 && shareOfEdges(source) > 0;
      // A bare beam cannot tell when the data is hard, so it needs a caller who has chosen its
      // width.
      case GRAPH_SEARCH ->
          effort.beamWidth() > 0
              && !source.hasCodes()
              && source.clusters() == 0
              && graphServes(source);
    };
  }

  /** Returns whether one beam of the most similar nodes holds the hits, and edges lead to them. */
  private boolean graphServes(SourceStats source) {
    return source.isOneWindow()
        && source.matches() >= source.leastWindow()
        && !(goal.grouped() || goal.weighted() || goal.hasThreshold() || goal.isLaterPage());
  }

  /** Returns whether to ask the operating system for each full vector that a scan will read. */
  public boolean prefetches(SourceStats source) {
    return source.candidates() <= MOST_PREFETCHED;
  }

  /**
   * Returns how many of a scan's best 1-bit codes to pass on first. A filter refuses most of them.
   */
  public double firstCandidates(SourceStats source) {
    return FIRST_PER_PLACE
        * parameters.beamWidth()
        * Math.max(1, source.matches() / Math.max(1.0, source.candidates()));
  }

  /**
   * Returns the {@link SearchParameters#probeMultiplier} of one source's nodes, which a walk
   * lowers.
   *
   * @param shareOfBeam theirs. It counts twice: a walk starts from only so many nodes, and its
   *     edges lead only to the hits of its own segment
   */
  public double probeMultiplier(Route route, SourceStats source, double shareOfBeam) {
    double alone = parameters.probeMultiplier();
    if (route != Route.CLUSTERS_THEN_WALK) {
      return alone;
    }
    double saved = SAVED_BY_WALK * (alone - 1);
    if (!source.hasCodes()) {
      saved = Math.clamp(SAVED_WITHOUT_CODES, saved, alone - LEAST_MULTIPLIER);
    }
    return alone - saved * shareOfBeam * shareOfBeam * shareOfEdges(source);
  }

  /**
   * Returns how many of the edges that a graph was built to offer lead to candidates. None leads to
   * another piece.
   */
  private static double shareOfEdges(SourceStats source) {
    return source.leastWindow() == SourceStats.NO_GRAPH
        ? 0
        : source.joined() * Math.min(1, source.candidates() / Math.max(1.0, source.leastWindow()));
  }

  /**
   * Returns the probe with which the next round ends, which is no later than those done if there
   * should be none.
   *
   * @param wanted the probes that the beam calls for so far
   */
  public int endOfRound(int done, double wanted, int sources) {
    int last = (int) Math.min(Math.ceil(wanted), ROUND_GROWTH * done + FIRST_PROBES * sources);
    // A round costs something in every source, so none is shorter than they are many.
    return last > done ? Math.max(last, done + sources) : last;
  }

  /**
   * Returns the dimensions that a cluster's members are taken to be spread over. The fewer there
   * are, the further its best member can lie towards a target.
   */
  public static int dimensionsInCluster(int dimension) {
    return Math.min(dimension, MOST_DIMENSIONS_IN_CLUSTER);
  }

  /** Returns the probe to count for a node that a walk found, after so many were done. */
  public int probeOfWalked(SourceStats source, int done) {
    return (source.hasCodes() ? WALKED_PROBE : WALKED_PROBE_WITHOUT_CODES) * done;
  }
}
