package io.luceneug.search.plan;

import io.luceneug.graph.Layer;
import io.luceneug.graph.search.Scan;
import io.luceneug.keys.Matches;
import java.io.IOException;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * The vectors of a segment that could be hits for one window: its matches that are {@link
 * Accepted}.
 */
final class Candidates {
  /** Deletes and filters may follow the intervals, so their share is sampled inside the window. */
  private static final int SAMPLE = 64;

  /**
   * A walk scores about this many vectors to get near the target, and this many more for each in
   * its beam.
   */
  private static final int WALK_BASE = 80;

  private static final int WALK_PER_BEAM_SLOT = 8;

  /**
   * Scoring a vector costs as if it were this many bytes longer in a scan, and in a walk, which
   * also reads edges and keeps queues.
   */
  private static final int SCAN_OVERHEAD_BYTES = 128;

  private static final int WALK_OVERHEAD_BYTES = 1024;

  /** So few are scanned at any cost: the graph has no edges for the narrowest windows. */
  private static final int ALWAYS_SCANNED = 150;

  /** Listing a vector and finding it refused, as a fraction of scoring it. */
  private static final double LISTING_COST = 0.1;

  /** Keeping a wider beam in order costs more than a scan. */
  private static final int MAX_WALK_WIDTH = 16_384;

  private final Layer layer;
  private final Matches matches;
  private final Accepted accepted;
  private final double walkCostPerVector;
  private int count;

  Candidates(Matches matches, Accepted accepted, KnnVectorValues vectors, int quantizationBits)
      throws IOException {
    int fullBytes = vectors.getVectorByteLength();
    int walkedBytes =
        quantizationBits == 0 ? fullBytes : vectors.dimension() * quantizationBits / Byte.SIZE;
    walkCostPerVector =
        (walkedBytes + WALK_OVERHEAD_BYTES) / (double) (fullBytes + SCAN_OVERHEAD_BYTES);
    layer = accepted.graph().layer();
    this.matches = matches;
    this.accepted = accepted;
    count = matches.estimate();
    if (accepted.ords() != null) {
      int[] sample = matches.sample(SAMPLE);
      int passed = 0;
      for (int ord : sample) {
        passed += accepted.accepts(ord) ? 1 : 0;
      }
      count =
          (int)
              Math.min(accepted.count(), Math.ceil(count * Math.max(0.5, passed) / sample.length));
    }
  }

  Layer layer() {
    return layer;
  }

  Matches matches() {
    return matches;
  }

  /** Returns the accepted ordinals, or null for all. */
  @Nullable Bits acceptedOrds() {
    return accepted.ords();
  }

  /** Returns an estimate of their number, which is exact after a whole {@link #scan}. */
  int count() {
    return count;
  }

  /** Returns how many vectors a walk may score before it has plainly lost to a scan. */
  long walkLimit() {
    return (long) (scanCost() / Math.min(1, walkCostPerVector));
  }

  /** Returns the cost of a scan, in vectors scored. */
  private long scanCost() {
    return count + (long) (LISTING_COST * (Math.min(matches.estimate(), accepted.count()) - count));
  }

  /** Returns whether scoring them all is likely to beat a walk with the given beam. */
  boolean favorScan(long beamWidth) {
    if (layer.maxEdges() == 0 || count <= ALWAYS_SCANNED || beamWidth > MAX_WALK_WIDTH) {
      return true;
    }
    // A walk passes through refused nodes, as if its beam were that much wider.
    double slots = beamWidth * (double) matches.estimate() / count;
    return scanCost() <= walkCostPerVector * (WALK_BASE + WALK_PER_BEAM_SLOT * slots);
  }

  /** Feeds them all to the scan, listing whichever of the window and the filter is smaller. */
  void scan(Scan scan) throws IOException {
    count = 0;
    Matches.Visitor offer =
        ord -> {
          if (!accepted.accepts(ord)) {
            return true;
          }
          count++;
          return scan.add(ord);
        };
    if (accepted.filtered() != null && accepted.count() < matches.estimate()) {
      accepted.forEachFiltered(ord -> !matches.window().admits(layer.key(ord)) || offer.visit(ord));
    } else {
      matches.forEach(offer);
    }
    scan.flush();
  }
}
