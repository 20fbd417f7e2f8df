package io.luceneug.nearest;

import io.luceneug.cluster.OpenClusters;
import io.luceneug.codes.FineLayout;
import io.luceneug.codes.kernel.AdderPlan;
import io.luceneug.codes.kernel.Kernel;
import io.luceneug.graph.NodeFilter;
import io.luceneug.nearest.source.Candidates;
import io.luceneug.nearest.source.Source;
import org.apache.lucene.index.FieldInfo;

/** The ways to find the nearest of some candidates, and the choice among them. */
enum Route {
  /** Score every candidate's full vector. Only this one cannot miss a hit. */
  EXACT_SCAN,
  /** List the candidates, and estimate each from its fine code. */
  FINE_SCAN,
  /** Estimate every match from its 1-bit code, in the order of intervals. */
  INTERVAL_SCAN,
  /** Scan the nearest clusters, and in a wide window finish along the graph's edges. */
  CLUSTERS,
  /** Search a graph that has neither clusters nor codes, with a beam that the caller chose. */
  BEAM_SEARCH;

  /** So few candidates in the whole index are not worth any risk. */
  private static final int ALWAYS_EXACT = 150;

  /** With fewer candidates for each place in the beam, a search of near vectors reads most. */
  private static final int PER_PLACE = 8;

  /** The same where all can be scanned on their 1-bit codes. */
  private static final int PER_PLACE_WITH_CODES = 64;

  /** So many 1-bit codes are scanned in the time that it takes to rank and visit clusters. */
  private static final int SCANNED = 10_000;

  /** A listed node's fine code takes as long as so many 1-bit codes that lie in order. */
  private static final int CODES_PER_FINE_CODE = 15;

  /** With fewer candidates in each, clusters cost more to rank and visit than they save. */
  private static final float PER_CLUSTER = 5;

  private static final double LISTING_NANOS = 4;
  private static final boolean SIMD = Kernel.BEST.vectorBits() > Long.SIZE;

  /** Chooses for one source, of a search with so many candidates in all. */
  static Route of(Source source, StopRule rule, int hits, long total) {
    Candidates candidates = source.candidates();
    if (total <= Math.max(ALWAYS_EXACT, rule.width())
        || source.ranking().leastHalvings() == Double.POSITIVE_INFINITY) {
      return EXACT_SCAN;
    }
    FineLayout codes = source.scorers().fineLayout();
    OpenClusters clusters = candidates.layout().clusters();
    Route route;
    if (codes != null) {
      boolean many =
          clusters != null
              && candidates.count() >= PER_CLUSTER * clusters.clusters().count()
              && total >= (long) PER_PLACE_WITH_CODES * rule.width()
              && outgrowsAScan(candidates, total);
      route =
          many ? CLUSTERS : cheapestScan(source, codes, (double) hits * candidates.count() / total);
    } else if (candidates.count() < Math.max(ALWAYS_EXACT, (long) PER_PLACE * rule.width())) {
      route = EXACT_SCAN;
    } else if (clusters != null) {
      route = CLUSTERS;
    } else {
      return rule.isGiven() && Walk.serves(candidates) ? BEAM_SEARCH : EXACT_SCAN;
    }
    return route == EXACT_SCAN || source.scorers().closeness() == null ? EXACT_SCAN : route;
  }

  /**
   * Where a filter leaves one match in n, a scan reads n codes for each candidate, or else lists
   * them. Clusters then take about √n times as long.
   */
  private static boolean outgrowsAScan(Candidates candidates, long total) {
    double n = Math.max(1, (double) candidates.matches().guess() / candidates.count());
    return total * Math.min(n, CODES_PER_FINE_CODE) >= SCANNED * Math.sqrt(n);
  }

  /**
   * Prices the scans in about nanoseconds. Only the ratios matter, and they follow from the bytes
   * that a scan reads, whether it reads them in order, and the kernel.
   */
  private static Route cheapestScan(Source source, FineLayout codes, double hits) {
    Candidates candidates = source.candidates();
    FieldInfo field = source.scorers().field();
    int dimension = codes.dimension();
    int count = candidates.count();
    int matches = candidates.matches().guess();
    NodeFilter filter = candidates.filter();
    double perListed = LISTING_NANOS + (filter == null ? 0 : filter.cost());
    double perVector =
        8 + field.getVectorDimension() * field.getVectorEncoding().byteSize / (SIMD ? 12.0 : 6.0);
    double perFine = 6 + codes.bytes() / 16.0 + dimension / (SIMD ? 50.0 : 10.0);
    double perSlot = (dimension / 8.0 + 8) / (SIMD ? 22 : 8);
    double listing = perListed * candidates.listed();
    double rescoring = 400 + 2.0 * dimension + perVector * Math.min(count, 2 * hits);
    // Blocks on the window's border are read whole.
    double slots =
        Math.min(candidates.layout().keys().size(), matches + 24 * Math.sqrt(matches))
            + AdderPlan.SLOTS;
    // The share of 1-bit codes that pass falls as the root of the candidates for each hit.
    double passed = Math.min(1, 2 * Math.sqrt(hits / Math.max(1, count)));
    double exact = listing + perVector * count;
    double fine = listing + perFine * count + rescoring;
    double interval =
        4.0 * dimension
            + perSlot * slots
            + passed * (perListed * matches + perFine * count)
            + rescoring;
    return exact <= Math.min(fine, interval)
        ? EXACT_SCAN
        : fine <= interval ? FINE_SCAN : INTERVAL_SCAN;
  }
}
