package io.luceneug.graph.nearest;

import io.luceneug.graph.Hit;
import io.luceneug.graph.search.Budget;
import io.luceneug.graph.search.HitSink;
import io.luceneug.graph.search.Scan;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest of one window's {@link Candidates} in one segment, by any {@link Route}. It may
 * walk any number of times, and then scan once. The sink gets exact scores, and no node twice.
 */
public final class NearestSearch {
  /** The rows that are sifted together. */
  private static final int ROW_BATCH = 1024;

  private final Candidates candidates;
  private final Scorers scorers;
  private final Budget budget;
  private final HitSink sink;
  private @Nullable RescoredWalk walk;
  private long walked;

  public NearestSearch(Candidates candidates, Scorers scorers, Budget budget, HitSink sink) {
    this.candidates = candidates;
    this.scorers = scorers;
    this.budget = budget;
    this.sink = sink;
  }

  /** Returns the cheapest route to about so many hits, if a walk would have this beam. */
  public Route cheapest(int hits, long beamWidth) {
    return costs(hits).cheapest(beamWidth);
  }

  public Route cheapestScan(int hits) {
    return costs(hits).cheapestScan();
  }

  /**
   * Walks, or goes on walking with a wider beam. Returns false if only a scan can be trusted: the
   * walk could not fill its beam, or has cost much more than a scan would.
   *
   * @param seeds where a first walk begins; if empty, it finds its own way in
   */
  public boolean walk(int beamWidth, Pass pass, int[] seeds) throws IOException {
    if (walk == null) {
      long limit = costs(pass.hits()).walkLimit();
      Budget limited = wanted -> (walked += wanted) > limit ? 0 : budget.grant(wanted);
      walk = new RescoredWalk(candidates, scorers, limited, budget, sink, seeds);
    }
    return walk.run(beamWidth, pass);
  }

  /** Returns the exact scores that walks have found, in no order. */
  public float[] walkedScores() {
    return walk == null ? FloatArrays.EMPTY_ARRAY : walk.scores();
  }

  /** Returns the {@link Hit}s of the last beam, best first. Their scores may be estimates. */
  public long[] beam() {
    return walk == null ? LongArrays.EMPTY_ARRAY : walk.beam();
  }

  /** Returns whether all of the last beam seems good enough for the sink, so that more may be. */
  public boolean isSaturated() {
    return walk != null && walk.isSaturated();
  }

  /**
   * Scans by the given route, or exactly if the target does not suit the codes. Returns the route
   * taken.
   */
  public Route scan(Route route, Pass pass) throws IOException {
    HitSink fresh = walk == null ? sink : withoutRepeats(walk);
    if (route == Route.EXACT_SCAN || !scorers.estimates()) {
      Scan scan = new Scan(scorers.exact(), budget, fresh);
      candidates.forEach(scan::add);
      scan.flush();
      return Route.EXACT_SCAN;
    }
    if (route == Route.SKETCH_SCAN) {
      new SketchScan(candidates, scorers, budget, fresh, pass).run();
    } else {
      scanRows(new Rescorer(scorers, budget, fresh, pass));
    }
    return route;
  }

  private void scanRows(Rescorer rescorer) throws IOException {
    IntArrayList batch =
        new IntArrayList(Math.min(ROW_BATCH, candidates.count() + candidates.count() / 2));
    candidates.forEach(
        (int node) -> {
          batch.add(node);
          if (batch.size() < ROW_BATCH) {
            return true;
          }
          batch.clear();
          return rescorer.offer(batch.elements(), ROW_BATCH);
        });
    rescorer.offer(batch.elements(), batch.size());
  }

  private Costs costs(int hits) {
    return new Costs(candidates, hits, scorers.vectorBytes(), scorers.rowLayout());
  }

  private HitSink withoutRepeats(RescoredWalk walk) {
    return new HitSink() {
      @Override
      public float floor() {
        return sink.floor();
      }

      @Override
      public float settledFloor() {
        return sink.settledFloor();
      }

      @Override
      public boolean offer(int node, float score) throws IOException {
        return walk.hasOffered(node) || sink.offer(node, score);
      }
    };
  }
}
