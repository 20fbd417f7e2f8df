package io.luceneug.nearest;

import io.luceneug.hits.WeightedScore;
import io.luceneug.match.Layout;
import io.luceneug.plan.Planner;
import io.luceneug.plan.Route;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scans the clusters of all segments together, the nearest first, and then walks from the best
 * nodes that they held. It goes on in rounds for as long as the planner asks, so that the reads of
 * each round overlap.
 */
final class ClusterSearch {
  private final Planner planner;
  private final RescoreStage rescoring;
  private final Beam beam;
  private final ClusterScan[] scans;
  private final @Nullable Walk[] walks;

  /** The score that each scan's next cluster is ordered by. */
  private final double[] priorities;

  /** The number of the last probe. */
  private int probe;

  private boolean spent;

  ClusterSearch(List<FineCodeStage> planned, NearestSearch search) throws IOException {
    planner = search.planner;
    rescoring = search.rescoring;
    List<FineCodeStage> stages = new ArrayList<>(planned);
    stages.removeIf(stage -> rescoring.cannotCompete(stage.source));
    beam = new Beam(planner);
    scans = new ClusterScan[stages.size()];
    walks = new Walk[scans.length];
    priorities = new double[scans.length];
    for (int i = 0; i < scans.length; i++) {
      FineCodeStage stage = stages.get(i);
      stage.feed(beam, i);
      VisitedSet visited = null;
      if (stage.route == Route.CLUSTERS_THEN_WALK) {
        Layout layout = stage.source.candidates().layout();
        visited = search.workspace.visitedSet(Objects.requireNonNull(layout.clusters()).endNode());
        walks[i] = new Walk(stage, visited);
      }
      scans[i] = new ClusterScan(stage, visited);
      priorities[i] = scans[i].priority();
    }
  }

  void run() throws IOException {
    while (scans.length > 0
        && !spent
        && (probeNearest() || walk() || finishDeferred() || probeWithinReach())) {
      // Each step may put a late node in the beam, and so give the earlier steps more to do.
    }
    for (int i = 0; i < scans.length; i++) {
      boolean walked = walks[i] != null && scans[i].stage.source.work().beamWidth > 0;
      scans[i].stage.source.work().routes.add(walked ? Route.CLUSTERS_THEN_WALK : Route.CLUSTERS);
    }
  }

  private boolean probeNearest() throws IOException {
    int wanted = planner.endOfRound(probe, probesWanted(), scans.length) - probe;
    int taken = 0;
    while (taken < wanted && !spent) {
      int best = 0;
      for (int i = 1; i < scans.length; i++) {
        best = priorities[i] > priorities[best] ? i : best;
      }
      if (priorities[best] == WeightedScore.NONE) {
        break;
      }
      ClusterScan scan = scans[best];
      double before = priorities[best];
      boolean isProbe = scan.takeNext(probe + 1);
      priorities[best] =
          rescoring.cannotCompete(scan.stage.source) ? WeightedScore.NONE : scan.priority();
      taken += isProbe ? 1 : 0;
      // The parts of a crowd of copies have one centroid, and are one probe between them.
      probe += isProbe && priorities[best] != before ? 1 : 0;
      spent = scan.stage.source.budget().isSpent();
    }
    return scanTaken() && taken > 0;
  }

  /** Returns the mean, over the beam's nodes, of their probes times their sources' multipliers. */
  private double probesWanted() {
    if (rescoring.minCompetitiveScore() == WeightedScore.NONE) {
      return Double.POSITIVE_INFINITY; // There are not yet enough hits.
    }
    int[] counts = new int[scans.length];
    long[] sums = new long[scans.length];
    int size =
        beam.forEachProbe(
            (source, node) ->
                scans[source].probeOf(
                    node, planner.probeOfWalked(scans[source].stage.stats, probe)),
            (source, number) -> {
              counts[source]++;
              sums[source] += number;
            });
    // An empty beam counts as one whose nodes all came first.
    double wanted = size == 0 ? planner.parameters().probeMultiplier() : 0;
    for (int i = 0; i < scans.length && size > 0; i++) {
      FineCodeStage stage = scans[i].stage;
      wanted +=
          planner.probeMultiplier(stage.route, stage.stats, (double) counts[i] / size)
              * sums[i]
              / size;
    }
    return wanted;
  }

  private boolean probeWithinReach() throws IOException {
    int before = probe;
    for (int i = 0; i < scans.length; i++) {
      if (priorities[i] != WeightedScore.NONE) {
        probe += scans[i].takeWithinReach(probe + 1);
        priorities[i] = scans[i].priority();
      }
    }
    return scanTaken() && probe > before;
  }

  private boolean scanTaken() throws IOException {
    for (int i = 0; i < scans.length && !spent; i++) {
      spent = !scans[i].scanTaken();
    }
    return !spent;
  }

  private boolean walk() throws IOException {
    boolean any = false;
    for (boolean more = true; more && !spent; any |= more) {
      beam.forEachNew(
          (source, node) -> {
            Walk walk = walks[source];
            if (walk != null) {
              walk.add(node);
            }
          });
      more = false;
      for (Walk walk : walks) {
        if (walk != null && walk.hasNodes()) {
          more = true;
          spent |= !walk.step();
        }
      }
    }
    return any;
  }

  private boolean finishDeferred() throws IOException {
    boolean any = false;
    for (ClusterScan scan : scans) {
      any |= scan.finish();
    }
    return any;
  }
}
