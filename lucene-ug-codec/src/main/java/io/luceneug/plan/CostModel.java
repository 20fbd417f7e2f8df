package io.luceneug.plan;

import io.luceneug.codes.kernel.AdderPlan;
import io.luceneug.codes.kernel.Kernel;

/**
 * The prices of a search's steps, in about nanoseconds. Only their ratios matter, and those follow
 * from the bytes that a step reads, whether it reads them in order, and the kernel. Windows,
 * filters, second intervals and sets are all priced here.
 */
public final class CostModel {
  private static final boolean SIMD = Kernel.BEST.vectorBits() > Long.SIZE;

  /** Listing a node or an entry from a key tree. */
  public static final double LIST_NODE = 3;

  /** Listing a match, and setting the bit of its document. */
  public static final double LIST_DOCUMENT = 12;

  /** Finding a node's document, to read its bit. */
  public static final double FIND_DOCUMENT = 8;

  /** Finding the node of a filter's document, and reading its key. Both lie out of order. */
  private static final double FIND_KEY = 14;

  /** Reading a document's interval from doc values, out of order. */
  public static final double TEST_DOCUMENT = 60;

  /** Finding the keys of a node's set, and testing each of them. */
  private static final double TEST_SET = 20;

  private static final double TEST_KEY = 2;

  /** A search asks a filter about so many candidates that pass, for each hit. */
  private static final int ASKED_PER_HIT = 16;

  /** Listing points compares all in the leaves on a border: this many times their number's root. */
  private static final int BORDER_POINTS = 64;

  /** A window is narrow if it admits less than one document in this many. */
  private static final int DOCS_PER_NARROW_MATCH = 16;

  /** Listing a filter's document costs about as much as scanning the codes of this many matches. */
  private static final int MATCHES_PER_LISTED = 4;

  /** Advancing a filter to a match costs about as much as reading this many documents in bulk. */
  private static final int BULK_DOCS_PER_ADVANCE = 128;

  /** The bytes of a full vector, and the dimensions of each code, that take a nanosecond. */
  private static final double VECTOR_BYTES = SIMD ? 12 : 6;

  private static final double FINE_DIMENSIONS = SIMD ? 16 : 5;
  private static final double SLICED_DIMENSIONS = SIMD ? 64 : 24;
  private static final double BLOCK_DIMENSIONS = SIMD ? 34 : 24;
  private static final double CENTROID_DIMENSIONS = SIMD ? 10 : 3;

  /** The scale and the bias of a 1-bit code take as long as so many more dimensions. */
  private static final int CODE_TAIL = 64;

  /**
   * Reading a vector or a code out of order, and the bytes of a code that then take a nanosecond.
   */
  private static final double FETCH = 15;

  private static final double FETCHED_BYTES = 8;

  /** Rounding the target for one kind of code, for each dimension. */
  private static final double PREPARE = 6;

  /** Setting up the rescoring, and the full vectors that it then reads for each hit. */
  private static final double RESCORE = 400;

  private static final int RESCORED_PER_HIT = 2;

  /** Blocks on a window's border are read whole, which adds this many times the matches' root. */
  private static final int BORDER_SLOTS = 24;

  /** Opening one more partition's key tree, and descending it. */
  private static final double RUN = 150;

  /** A cluster's blocks are smaller than the key tree's, so this many clusters add as much. */
  private static final double CLUSTERS_PER_BORDER = 16;

  /** Under a decay the bounds are looser, so each candidate that is met costs this much more. */
  private static final double WEIGH = 8;

  /** Taking a cluster from the order, and finding its blocks. */
  private static final double PROBE = 250;

  /**
   * Reading a node's edges and their keys, for each fourth root of the nodes, as caches hold fewer.
   */
  private static final double EXPAND = 32;

  /** The new matches that those edges lead to. */
  private static final int SCORED_PER_EXPANDED = 3;

  /** With fewer set bits than one in this many, clearing a bit for every node costs most. */
  private static final int SPARSE = 1024;

  /**
   * A search of near vectors meets a share of the candidates that is the root of the beam's share,
   * times a factor: one for each unit of the probe multiplier, or one for a graph search.
   */
  private static final double MET_PER_MULTIPLIER = 0.62;

  private static final double MET_BY_GRAPH_SEARCH = 2.8;

  private CostModel() {}

  /**
   * What a search asks of one source.
   *
   * @param hits the source's share of the hits
   * @param places its share of the places in the beam
   */
  record Demand(double hits, double places, boolean weighted) {}

  /** Prices a route, which has this probe multiplier if it scans clusters. */
  static double nanos(Route route, SourceStats source, Demand demand, double probeMultiplier) {
    double beam = Math.sqrt(demand.places / Math.max(1, source.candidates()));
    double met =
        route.scansClusters()
            ? Math.min(1, beam * MET_PER_MULTIPLIER * probeMultiplier)
            : route == Route.GRAPH_SEARCH ? beam * MET_BY_GRAPH_SEARCH : 1;
    double weighing = demand.weighted ? met * WEIGH * source.candidates() : 0;
    boolean testsKeys = source.listed() < source.matches() && source.matches() < source.nodes();
    double listing = (perListed(source) + (testsKeys ? FIND_KEY : 0)) * source.listed();
    return weighing
        + switch (route) {
          case EXACT_SCAN, DOC_VALUES_SCAN -> listing + perVector(source) * source.candidates();
          case GRAPH_SEARCH -> met * (perListed(source) + perVector(source)) * source.matches();
          case FINE_CODE_SCAN ->
              listing + perFineCode(source) * source.candidates() + rescoring(source, demand);
          case ONE_BIT_SCAN -> sliced(source) + afterOneBit(source, demand);

          case CLUSTERS -> clusters(source, demand, met);
          case CLUSTERS_THEN_WALK ->
              clusters(source, demand, met) + demand.places * perExpanded(source);
        };
  }

  /** Prices descending each run's key tree, and scanning the blocks that its matches touch. */
  private static double sliced(SourceStats source) {
    double blocks = (double) AdderPlan.SLOTS * Math.min(source.runs(), source.matches());
    double slots =
        Math.min(slots(source, source.runs()) + blocks, source.nodes() + AdderPlan.SLOTS);
    return (source.runs() - 1) * RUN + slots * (source.dimension() + CODE_TAIL) / SLICED_DIMENSIONS;
  }

  /** Prices ranking the clusters, and scanning a share of them. */
  private static double clusters(SourceStats source, Demand demand, double met) {
    double probing = source.clusters() * (source.dimension() / CENTROID_DIMENSIONS + met * PROBE);
    if (!source.hasCodes()) {
      return probing
          + met * (perListed(source) * source.matches() + perVector(source) * source.candidates());
    }
    double slots = slots(source, source.clusters() / CLUSTERS_PER_BORDER);
    return probing
        + met * slots * (source.dimension() + CODE_TAIL) / BLOCK_DIMENSIONS
        + afterOneBit(source, demand);
  }

  /** The share of the 1-bit codes that pass falls as the root of the candidates for each hit. */
  private static double afterOneBit(SourceStats source, Demand demand) {
    int count = Math.max(1, source.candidates());
    double passed = Math.min(1, RESCORED_PER_HIT * Math.sqrt(demand.hits / count));
    return PREPARE * source.dimension()
        + passed * (perListed(source) * source.matches() + perFineCode(source) * count)
        + rescoring(source, demand);
  }

  private static double rescoring(SourceStats source, Demand demand) {
    return RESCORE
        + PREPARE * source.dimension()
        + perVector(source) * Math.min(source.candidates(), RESCORED_PER_HIT * demand.hits);
  }

  private static double perListed(SourceStats source) {
    return LIST_NODE + source.nanosPerTest();
  }

  private static double perExpanded(SourceStats source) {
    double perScored = source.hasCodes() ? perFineCode(source) : perVector(source);
    return EXPAND * Math.sqrt(Math.sqrt(source.nodes())) + SCORED_PER_EXPANDED * perScored;
  }

  private static double perVector(SourceStats source) {
    return FETCH + source.vectorBytes() / VECTOR_BYTES;
  }

  private static double perFineCode(SourceStats source) {
    return FETCH + source.fineCodeBytes() / FETCHED_BYTES + source.dimension() / FINE_DIMENSIONS;
  }

  private static double slots(SourceStats source, double borders) {
    return Math.min(
        source.nodes(), source.matches() + BORDER_SLOTS * Math.sqrt(borders * source.matches()));
  }

  /**
   * Returns whether to test a condition on the nodes that a search asks about, rather than list all
   * that pass it.
   *
   * @param nodes the most that could be asked about
   * @param share that of those which pass; 0 to assume the worst
   */
  public static boolean isCheaperToTest(
      int hits, long nodes, double share, double nanosPerTest, double nanosToList) {
    return Math.min((double) nodes, (double) hits * ASKED_PER_HIT / share) * nanosPerTest
        < nanosToList;
  }

  public static double nanosPerSetTest(double keysPerNode) {
    return TEST_SET + TEST_KEY * keysPerNode;
  }

  /** Prices listing a share of a segment's documents, from a key tree or from points. */
  public static double nanosToList(int maxDoc, double share, boolean fromPoints) {
    double border = fromPoints ? Math.min(maxDoc, BORDER_POINTS * Math.sqrt(maxDoc)) : 0;
    return LIST_DOCUMENT * (maxDoc * share + border);
  }

  /**
   * Returns the most documents that a filter may pass, for listing them to beat a window's scan.
   */
  public static int mostWorthListing(long matches, int maxDoc) {
    return isNarrow(matches, maxDoc) ? (int) (matches / MATCHES_PER_LISTED) : maxDoc;
  }

  /** Returns whether listing a filter's nodes beats listing a window's matches. */
  public static boolean isCheaperToListFilter(int passing, int matches) {
    return passing * (LIST_NODE + FIND_DOCUMENT + FIND_KEY) < matches * (LIST_NODE + FIND_DOCUMENT);
  }

  /** Returns whether a window's matches are few beside some documents. */
  public static boolean isNarrow(long matches, long documents) {
    return matches * DOCS_PER_NARROW_MATCH < documents;
  }

  public static boolean isSparse(int bits, int size) {
    return bits < size / SPARSE;
  }

  /** Returns whether advancing a filter to each match beats reading all its documents. */
  public static boolean isCheaperToAdvance(long matches, long filterCost) {
    return matches * BULK_DOCS_PER_ADVANCE < filterCost;
  }
}
