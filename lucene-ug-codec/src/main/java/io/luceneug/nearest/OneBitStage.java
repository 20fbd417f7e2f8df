package io.luceneug.nearest;

import io.luceneug.codes.estimate.ErrorModel;
import io.luceneug.codes.estimate.Estimates;
import io.luceneug.codes.estimate.PreparedTarget;
import io.luceneug.keys.Region;
import io.luceneug.plan.Batches;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Objects;

/**
 * Passes on the slots of a scan whose 1-bit estimates, given their error, could belong to hits.
 * Those that seem competitive go at once, the best first, which raises the minimum competitive
 * score. Those that only their error keeps in the running are deferred to the end, when few still
 * are.
 */
final class OneBitStage {
  /** Tells which nodes a scan's slots stand for. */
  interface Slots {
    /** Returns a number for a slot that outlasts its batch, complemented if it may be no match. */
    int idOf(int slot);

    int nodeOf(int id) throws IOException;

    long keyOf(int id) throws IOException;

    /** Returns whether a slot's node has been passed on already, by a walk. */
    default boolean isVisited(int slot) {
      return false;
    }
  }

  private final FineCodeStage next;
  private final PreparedTarget target;
  private final ErrorModel errors;
  private final Slots slots;
  private final Workspace workspace;

  /** An upper bound on the {@link PreparedTarget#variance} of every code so far. */
  private double maxVariance;

  private final IntArrayList deferredIds = new IntArrayList(32);

  /** For each deferred slot, its estimate and then its scale. */
  private final FloatArrayList deferredValues = new FloatArrayList(64);

  OneBitStage(FineCodeStage next, ErrorModel errors, Slots slots) {
    this.next = next;
    this.errors = errors;
    this.slots = slots;
    workspace = next.workspace;
    target = Objects.requireNonNull(next.source.scorers().target());
  }

  /**
   * Selects among the first slots of the workspace's estimates, and returns false if the budget has
   * ended the search.
   *
   * @param batchVariance an upper bound on the variance of this batch's codes
   */
  boolean select(int count, double batchVariance) throws IOException {
    maxVariance = Math.max(maxVariance, batchVariance);
    Estimates estimates = workspace.estimates;
    for (double wanted = next.planner.firstCandidates(next.stats); ; wanted *= Batches.GROWTH) {
      float minEstimate = target.minRawScore(next.minUsefulSimilarity());
      if (minEstimate > -Float.MAX_VALUE || count <= Batches.SLACK * wanted) {
        float minBound = target.minRawScore(next.minCompetitiveSimilarity());
        int selected = estimates.select(count, margin(minBound), minBound, minEstimate);
        if (countFrom(minEstimate, estimates, selected) <= Batches.SLACK * wanted) {
          return passOrDefer(estimates, selected, minEstimate);
        }
      }
      // Too many seem competitive, so the best of them go first and leave fewer.
      float ofBest = Math.max(minEstimate, estimates.aboutNthBest(count, (int) wanted));
      int selected = estimates.select(count, ofBest);
      if (!passOrDefer(estimates, selected, ofBest)) {
        return false;
      }
      for (int i = 0; i < selected; i++) {
        estimates.ruleOut(estimates.selected[i], estimates.selected[i] + 1);
      }
    }
  }

  /** Passes on the deferred slots that could still be hits, and returns whether there were any. */
  boolean finish() throws IOException {
    boolean any = false;
    int[] ids = workspace.ids(Batches.DEFERRED);
    float[] values = deferredValues.elements();
    for (int i = 0; i < deferredIds.size(); ) {
      float minBound = target.minRawScore(next.minCompetitiveSimilarity());
      float margin = margin(minBound);
      int count = 0;
      for (; i < deferredIds.size() && count < Batches.DEFERRED; i++) {
        ids[count] = deferredIds.getInt(i);
        count += values[2 * i] + values[2 * i + 1] * margin >= minBound ? 1 : 0;
      }
      any |= count > 0;
      if (!pass(ids, count)) {
        break;
      }
    }
    deferredIds.clear();
    deferredValues.clear();
    return any;
  }

  /** Returns by how much, for each unit of its scale, the estimate of a hit may be too low. */
  private float margin(float minRawScore) {
    return next.planner.parameters().oneBitConfidence()
        * errors.standardError(target.variance(minRawScore, maxVariance));
  }

  private static int countFrom(float minEstimate, Estimates estimates, int selected) {
    int count = 0;
    for (int i = 0; i < selected; i++) {
      count += estimates.values[estimates.selected[i]] >= minEstimate ? 1 : 0;
    }
    return count;
  }

  private boolean passOrDefer(Estimates estimates, int selected, float minEstimate)
      throws IOException {
    int[] ids = workspace.ids(selected);
    int count = 0;
    for (int i = 0; i < selected; i++) {
      int slot = estimates.selected[i];
      if (slots.isVisited(slot)) {
        continue;
      }
      if (estimates.values[slot] >= minEstimate) {
        ids[count++] = slots.idOf(slot);
      } else {
        deferredIds.add(slots.idOf(slot));
        deferredValues.add(estimates.values[slot]);
        deferredValues.add(estimates.scales[slot]);
      }
    }
    return pass(ids, count);
  }

  /**
   * Passes on the matches among some slots. No loop branches on what it reads, so misses overlap.
   */
  private boolean pass(int[] ids, int count) throws IOException {
    Region region = next.source.candidates().region();
    int matches = 0;
    for (int i = 0; i < count; i++) {
      int id = ids[i];
      ids[matches] = id ^ (id >> 31);
      matches += id >= 0 ? 1 : region.admitted(slots.keyOf(~id));
    }
    for (int i = 0; i < matches; i++) {
      ids[i] = slots.nodeOf(ids[i]);
    }
    return next.addMatches(ids, matches);
  }
}
