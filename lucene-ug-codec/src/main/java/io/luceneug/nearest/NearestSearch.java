package io.luceneug.nearest;

import io.luceneug.graph.BeamSearch;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.NodeScorer;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.KeyIndex;
import io.luceneug.nearest.hits.Goal;
import io.luceneug.nearest.hits.Leaders;
import io.luceneug.nearest.source.Candidates;
import io.luceneug.nearest.source.Source;
import io.luceneug.nearest.source.Work;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Finds the best hits among the candidates of any number of segments, under one floor. A node gets
 * up to three looks: at its 1-bit code, at its fine code, and at the end at its full vector.
 */
public final class NearestSearch {
  /** So many matches, spread over a window, keep a beam search from depending on one's edges. */
  private static final int ENTRIES = 32;

  /** A guess of so few candidates is checked, since fewer still are searched exactly. */
  private static final int ROUGHLY_FEW = 700;

  private final Goal goal;
  private final StopRule rule;
  private final Workspace workspace;
  private final Shortlist shortlist;
  private final List<Sieve> sieves = new ArrayList<>();

  private NearestSearch(Goal goal, StopRule rule, Workspace workspace) {
    this.goal = goal;
    this.rule = rule;
    this.workspace = workspace;
    shortlist = new Shortlist(goal);
  }

  /** Returns the hits, with their exact ranks. */
  public static Leaders run(List<Source> sources, Goal goal, StopRule rule) throws IOException {
    try (Workspace workspace = Workspace.borrow()) {
      return new NearestSearch(goal, rule, workspace).search(sources);
    }
  }

  /** Scores every candidate's full vector, unless its weight rules it out. */
  public static Leaders runExactly(List<Source> sources, Goal goal) throws IOException {
    return run(sources, goal, StopRule.of(goal, Integer.MAX_VALUE, 0));
  }

  private Leaders search(List<Source> given) throws IOException {
    // Those that are likeliest to hold hits come first, and raise the floor for the others.
    List<Source> sources = new ArrayList<>(given);
    sources.sort(
        (a, b) -> {
          int byWeight = Double.compare(a.ranking().leastHalvings(), b.ranking().leastHalvings());
          return byWeight != 0 ? byWeight : b.candidates().count() - a.candidates().count();
        });
    long total = total(sources);
    if (total <= ROUGHLY_FEW) {
      for (Source source : sources) {
        source.candidates().sharpen();
      }
      total = total(sources);
    }
    List<Route> routes = new ArrayList<>(sources.size());
    List<Source> clustered = new ArrayList<>();
    for (Source source : sources) {
      routes.add(Route.of(source, rule, goal.expectedHits(), total));
      if (routes.getLast() == Route.CLUSTERS) {
        clustered.add(source);
      }
    }
    for (int i = 0; i < sources.size(); i++) {
      if (routes.get(i) != Route.CLUSTERS) {
        scan(sources.get(i), routes.get(i));
      } else if (!clustered.isEmpty()) {
        new ClusterSearch(clustered, goal, rule, shortlist, workspace).run();
        clustered.clear();
      }
    }
    for (Sieve sieve : sieves) {
      sieve.finish();
    }
    return shortlist.rescore();
  }

  private static long total(List<Source> sources) {
    long total = 0;
    for (Source source : sources) {
      total += source.candidates().count();
    }
    return total;
  }

  private void scan(Source source, Route route) throws IOException {
    if (shortlist.outweighs(source) || (route == Route.BEAM_SEARCH && searchGraph(source))) {
      return;
    }
    boolean onCodes = route == Route.FINE_SCAN || route == Route.INTERVAL_SCAN;
    source.work().approximate |= onCodes;
    SecondLook look = new SecondLook(source, onCodes, rule, shortlist, null, workspace);
    if (route == Route.INTERVAL_SCAN) {
      sieves.add(new IntervalScan(source, look, rule, workspace).run());
    } else {
      source.candidates().forEach(look::add);
      look.flush();
    }
  }

  /** Returns false if the search could not fill its beam, so that only a scan can be trusted. */
  private boolean searchGraph(Source source) throws IOException {
    Candidates candidates = source.candidates();
    if (goal.grouped()
        || goal.hasThreshold()
        || goal.isLaterPage()
        || !(candidates.region() instanceof KeyBox)) {
      return false; // One beam may not hold the hits.
    }
    KeyIndex keys = candidates.layout().keys();
    NodeScorer exact = source.scorers().exact();
    Work work = source.work();
    BeamSearch search =
        new BeamSearch(
            Objects.requireNonNull(candidates.layout().graph()),
            keys,
            candidates.region(),
            Edge.bitFor(candidates.region(), keys),
            (nodes, scores, count) -> {
              work.floats += count;
              exact.score(nodes, scores, count);
            },
            source.budget());
    long[] beam =
        search.run(candidates.matches().sample(ENTRIES), rule.width(), candidates.filter());
    work.edges += search.edgesFollowed();
    work.beamWidth = rule.width();
    if (beam.length < rule.width() && !source.budget().isSpent()) {
      return false;
    }
    work.approximate = true;
    for (long hit : beam) {
      shortlist.addExact(source.ranking(), Hit.id(hit), Hit.score(hit));
    }
    return true;
  }
}
