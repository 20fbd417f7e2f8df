package io.luceneug.nearest;

import io.luceneug.codes.estimate.Roundings;
import io.luceneug.hits.TopHits;
import io.luceneug.match.Source;
import io.luceneug.plan.Planner;
import io.luceneug.plan.Route;
import io.luceneug.plan.SourceStats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the best hits among the candidates of any number of segments, which share one minimum
 * competitive score. A node passes through up to three stages, each more exact than the last: its
 * 1-bit code, its fine code, and at the end its full vector.
 */
public final class NearestSearch {
  final Planner planner;
  final Workspace workspace;
  final RescoreStage rescoring;
  final Roundings roundings = new Roundings();

  private NearestSearch(Planner planner, Workspace workspace) {
    this.planner = planner;
    this.workspace = workspace;
    rescoring = new RescoreStage(planner);
  }

  /** Returns the hits, with their exact scores. */
  public static TopHits run(List<Source> sources, Planner planner) throws IOException {
    try (Workspace workspace = Workspace.borrow()) {
      return new NearestSearch(planner, workspace).search(sources);
    }
  }

  private TopHits search(List<Source> sources) throws IOException {
    List<FineCodeStage> planned = plan(sources);
    List<FineCodeStage> clustered = new ArrayList<>(planned);
    clustered.removeIf(stage -> !stage.route.scansClusters());
    List<OneBitStage> unfinished = new ArrayList<>();
    for (FineCodeStage stage : planned) {
      if (stage.route.scansClusters()) {
        if (stage == clustered.getFirst()) {
          new ClusterSearch(clustered, this).run();
        }
      } else if (!rescoring.cannotCompete(stage.source)) {
        scan(stage, unfinished);
      }
    }
    for (OneBitStage stage : unfinished) {
      stage.finish();
    }
    return rescoring.finish();
  }

  /**
   * Gives each source its route. Those likeliest to hold hits come first, and spare the others
   * work.
   */
  private List<FineCodeStage> plan(List<Source> given) throws IOException {
    List<Source> sources = new ArrayList<>(given);
    sources.sort(
        (a, b) -> {
          int byWeight = Double.compare(b.ranking().maxLogWeight(), a.ranking().maxLogWeight());
          return byWeight != 0 ? byWeight : b.candidates().count() - a.candidates().count();
        });
    if (planner.needsBetterCounts(total(sources))) {
      for (Source source : sources) {
        source.candidates().sharpen();
      }
    }
    long total = total(sources);
    List<FineCodeStage> planned = new ArrayList<>(sources.size());
    for (Source source : sources) {
      SourceStats stats = source.stats();
      if (planner.needsExactMatches(stats)) {
        source.candidates().matches().count();
        stats = source.stats();
      }
      Route route = planner.route(stats, total);
      // A target whose estimates would overflow can only be scored exactly.
      boolean possible = !route.estimates() || source.scorers().target() != null;
      planned.add(new FineCodeStage(source, stats, possible ? route : Route.EXACT_SCAN, this));
    }
    return planned;
  }

  private static long total(List<Source> sources) {
    long total = 0;
    for (Source source : sources) {
      total += source.candidates().count();
    }
    return total;
  }

  private void scan(FineCodeStage stage, List<OneBitStage> unfinished) throws IOException {
    Route taken = stage.route;
    if (taken == Route.GRAPH_SEARCH && !GraphSearch.run(stage.source, this)) {
      taken = Route.EXACT_SCAN;
    }
    if (taken == Route.ONE_BIT_SCAN) {
      unfinished.add(new IntervalScan(stage).run());
    } else if (taken != Route.GRAPH_SEARCH) {
      stage.source.candidates().forEach(stage::addAll);
      stage.flush();
    }
    stage.source.work().routes.add(taken);
  }
}
