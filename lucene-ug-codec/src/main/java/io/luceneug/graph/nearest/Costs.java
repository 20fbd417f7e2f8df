package io.luceneug.graph.nearest;

import io.luceneug.codes.RowLayout;
import io.luceneug.codes.kernel.Kernel;
import io.luceneug.codes.kernel.SketchPlan;
import io.luceneug.graph.search.Walkable;
import org.jspecify.annotations.Nullable;

/**
 * What each {@link Route} would take, in about nanoseconds. Only the ratios matter, and they follow
 * from the bytes that a route reads, whether it reads them in order, and the kernel.
 */
public final class Costs {
  /** Keeping a wider beam in order costs more than a scan. */
  public static final int MAX_WALK_WIDTH = 16_384;

  /**
   * A walk scores about this many nodes to get near the target, and this many more for each in its
   * beam.
   */
  private static final int WALK_BASE = 80;

  private static final int WALK_PER_BEAM_SLOT = 10;

  /** A walk also reads edges, keeps queues, and waits for each step's cache misses. */
  private static final double WALK_STEP = 42;

  private static final double LISTING = 4;

  private static final boolean SIMD = Kernel.BEST.vectorBits() > Long.SIZE;

  private final Candidates candidates;
  private final int hits;
  private final @Nullable RowLayout layout;
  private final double perVector;

  /**
   * Prices the routes for about so many hits.
   *
   * @param layout that of the rows, or null if codes cannot be used
   */
  Costs(Candidates candidates, int hits, int vectorBytes, @Nullable RowLayout layout) {
    this.candidates = candidates;
    this.hits = hits;
    this.layout = layout;
    perVector = 8 + vectorBytes / (SIMD ? 20.0 : 6.0);
  }

  /** Returns the cheapest route, if a walk would have this beam. */
  Route cheapest(long beamWidth) {
    Route scan = cheapestScan();
    Walkable walkable = candidates.walkable();
    if (walkable == null || beamWidth > MAX_WALK_WIDTH) {
      return scan;
    }
    // A walk passes through refused nodes, as if its beam were that much wider.
    double slots = beamWidth * (double) walkable.matches().estimate() / candidates.count();
    double walk =
        perWalked() * (WALK_BASE + WALK_PER_BEAM_SLOT * slots)
            + (layout == null ? 0 : rescoring(layout));
    return of(scan) <= walk ? scan : Route.WALK;
  }

  Route cheapestScan() {
    Route best = Route.EXACT_SCAN;
    if (layout != null) {
      best = of(Route.ROW_SCAN) < of(best) ? Route.ROW_SCAN : best;
      best = of(Route.SKETCH_SCAN) < of(best) ? Route.SKETCH_SCAN : best;
    }
    return best;
  }

  /** Returns how many nodes a walk may score before it has plainly lost to a scan. */
  long walkLimit() {
    return (long) (3 * of(cheapestScan()) / perWalked());
  }

  private double of(Route scan) {
    int count = candidates.count();
    double perListed = LISTING + candidates.filterCost();
    double listing = perListed * candidates.listed();
    if (scan == Route.EXACT_SCAN || layout == null) {
      return listing + perVector * count;
    }
    if (scan == Route.ROW_SCAN) {
      return listing + perRow(layout) * count + rescoring(layout);
    }
    int matches = candidates.matches().estimate();
    // Blocks on the window's border are read whole.
    double slots =
        Math.min(candidates.layer().size(), matches + 24 * Math.sqrt(matches)) + SketchPlan.SLOTS;
    double perSlot = (layout.dimension() / 8.0 + 8) / (SIMD ? 22 : 8);
    // The share of sketches that pass falls as the root of the candidates for each hit.
    double passed = Math.min(1, 2 * Math.sqrt((double) hits / Math.max(1, count)));
    return 4.0 * layout.dimension()
        + perSlot * slots
        + passed * (perListed * matches + perRow(layout) * count)
        + rescoring(layout);
  }

  /** Preparing the target, and scoring the likely hits exactly. */
  private double rescoring(RowLayout layout) {
    return 600 + 2.0 * layout.dimension() + perVector * Math.min(candidates.count(), 2.0 * hits);
  }

  private static double perRow(RowLayout layout) {
    return 6 + layout.bytes() / 16.0 + layout.dimension() / (SIMD ? 50.0 : 10.0);
  }

  private double perWalked() {
    return WALK_STEP + 2 * (layout == null ? perVector : perRow(layout));
  }
}
