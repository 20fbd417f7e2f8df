package io.luceneug.nearest;

import io.luceneug.nearest.hits.Goal;
import io.luceneug.nearest.hits.Rank;
import io.luceneug.nearest.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Scans the clusters of all segments together, the most promising first, and then walks from the
 * best nodes that they held. It goes on in rounds for as long as the {@link StopRule} asks, so that
 * the reads of each round overlap.
 */
final class ClusterSearch {
  /** Rounds grow fast to be few, and start small so that the first finds a floor cheaply. */
  private static final int FIRST_TURNS = 2;

  private static final int GROWTH = 3;

  private final StopRule rule;
  private final Shortlist shortlist;
  private final Beam beam;
  private final ClusterScan[] scans;
  private final @Nullable Walk[] walks;

  /** The rank that each scan's next cluster is ordered by. */
  private final double[] priorities;

  private final double walked;
  private final boolean onCodes;
  private int turn;
  private boolean spent;

  ClusterSearch(
      List<Source> given, Goal goal, StopRule rule, Shortlist shortlist, Workspace workspace)
      throws IOException {
    this.rule = rule;
    this.shortlist = shortlist;
    List<Source> sources = new ArrayList<>(given);
    sources.removeIf(shortlist::outweighs);
    beam = new Beam(goal, rule.width());
    scans = new ClusterScan[sources.size()];
    walks = new Walk[scans.length];
    priorities = new double[scans.length];
    boolean anyCodes = false;
    double total = 0;
    double squares = 0;
    for (int i = 0; i < scans.length; i++) {
      Source source = sources.get(i);
      int number = i;
      Beam.Entrance entrance = beam.entrance(node -> scans[number].turnOf(node, turn));
      boolean hasCodes = source.scorers().fineLayout() != null;
      anyCodes |= hasCodes;
      SecondLook look = new SecondLook(source, hasCodes, rule, shortlist, entrance, workspace);
      int count = source.candidates().count();
      total += count;
      Marks marks = null;
      if (Walk.serves(source.candidates())) {
        marks = workspace.marks(source.candidates().layout().keys().size());
        walks[i] = new Walk(source, look, marks, rule.width());
        squares += (double) count * count;
      }
      scans[i] = new ClusterScan(source, look, marks, rule, workspace);
      priorities[i] = scans[i].priority();
      source.work().approximate = true;
    }
    onCodes = anyCodes;
    walked = squares == 0 ? 0 : squares / (total * total);
  }

  void run() throws IOException {
    while (!spent && (visitNearest() || walk() || finishSieves() || visitWithinReach())) {
      // Each step may put a late node in the beam, and so give the earlier steps more to do.
    }
  }

  private boolean visitNearest() throws IOException {
    int before = turn;
    // Until there are enough hits, nothing is known of where they end.
    int wanted =
        shortlist.floor() == Rank.NONE
            ? Integer.MAX_VALUE
            : rule.turns(beam.meanTurn(), walked, onCodes);
    int last = Math.min(wanted, GROWTH * turn + FIRST_TURNS * scans.length);
    // A round costs something in every segment, so none is much shorter than they are many.
    last = last > turn ? Math.max(last, turn + scans.length) : last;
    while (turn < last) {
      int best = 0;
      for (int i = 1; i < scans.length; i++) {
        best = priorities[i] > priorities[best] ? i : best;
      }
      if (scans.length == 0 || priorities[best] == Rank.NONE) {
        break;
      }
      turn += scans[best].takeNext(turn + 1) ? 1 : 0;
      priorities[best] =
          shortlist.outweighs(scans[best].source()) ? Rank.NONE : scans[best].priority();
    }
    return scanTaken(before);
  }

  private boolean visitWithinReach() throws IOException {
    int before = turn;
    for (int i = 0; i < scans.length; i++) {
      if (priorities[i] != Rank.NONE) {
        turn += scans[i].takeWithinReach(turn + 1, rule.clusterConfidence());
        priorities[i] = scans[i].priority();
      }
    }
    return scanTaken(before);
  }

  private boolean scanTaken(int turnBefore) throws IOException {
    for (int i = 0; i < scans.length && !spent; i++) {
      spent = !scans[i].scanTaken();
    }
    return turn > turnBefore;
  }

  private boolean walk() throws IOException {
    if (walked == 0) {
      return false;
    }
    boolean any = false;
    for (boolean more = true; more && !spent; any |= more) {
      beam.forEachNew(
          (entrance, node) -> {
            Walk walk = walks[entrance];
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

  private boolean finishSieves() throws IOException {
    boolean any = false;
    for (ClusterScan scan : scans) {
      any |= scan.finish();
    }
    return any;
  }
}
