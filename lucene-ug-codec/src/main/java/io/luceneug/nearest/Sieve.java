package io.luceneug.nearest;

import io.luceneug.codes.Closeness;
import io.luceneug.codes.ErrorModel;
import io.luceneug.codes.Estimates;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Region;
import io.luceneug.nearest.source.Candidates;
import io.luceneug.nearest.source.Source;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Objects;

/**
 * Gives a second look to the slots of a scan whose 1-bit estimates, given their error, could belong
 * to hits. The likely ones get it at once, the best first, which raises the floor. The merely
 * possible ones wait until the end, when few still are.
 */
final class Sieve {
  /** Tells which nodes a scan's slots stand for. */
  interface Slots {
    /** Returns a number for a slot that outlasts its batch, complemented if it may be no match. */
    int idOf(int slot);

    int nodeOf(int id) throws IOException;

    /** Returns whether a slot's node has had its second look already. */
    default boolean isKnown(int slot) {
      return false;
    }
  }

  /** 1-bit codes rank coarsely, so it takes the best few for each place to find a good floor. */
  private static final float FIRST_PER_PLACE = 1.5f;

  private static final int GROWTH = 3;
  private static final int LAST_BATCH = 64;

  private final Source source;
  private final Closeness closeness;
  private final ErrorModel errors;
  private final Slots slots;
  private final SecondLook look;
  private final float confidence;
  private final double first;
  private final Workspace workspace;

  /** A bound on the exposure of any code so far. */
  private double exposure;

  private final IntArrayList waitingIds = new IntArrayList(32);

  /** For each, its estimate and then its scale. */
  private final FloatArrayList waitingValues = new FloatArrayList(64);

  Sieve(
      Source source,
      ErrorModel errors,
      Slots slots,
      SecondLook look,
      StopRule rule,
      Workspace workspace) {
    this.source = source;
    this.errors = errors;
    this.slots = slots;
    this.look = look;
    this.workspace = workspace;
    closeness = Objects.requireNonNull(source.scorers().closeness());
    confidence = rule.confidence();
    Candidates candidates = source.candidates();
    // A filter refuses most of the best, at little cost.
    first =
        FIRST_PER_PLACE
            * rule.width()
            * Math.max(1, candidates.matches().guess() / Math.max(1.0, candidates.count()));
  }

  /**
   * Sifts the first slots of the workspace's estimates, and returns false if the budget has ended
   * the search.
   *
   * @param mostExposure a bound on that of their codes
   */
  boolean sift(int count, double mostExposure) throws IOException {
    exposure = Math.max(exposure, mostExposure);
    Estimates estimates = workspace.estimates;
    for (double wanted = first; ; wanted *= GROWTH) {
      float likely = closeness.cut(look.likely());
      if (likely > -Float.MAX_VALUE || count <= 2 * wanted) {
        float possible = closeness.cut(look.possible());
        int selected = estimates.select(count, margin(possible), possible, likely);
        if (countLikely(estimates, selected, likely) <= 2 * wanted) {
          return pass(estimates, selected, likely);
        }
      }
      float cut = Math.max(likely, estimates.aboutNthBest(count, (int) wanted));
      int selected = estimates.select(count, cut);
      if (!pass(estimates, selected, cut)) {
        return false;
      }
      for (int i = 0; i < selected; i++) {
        estimates.ruleOut(estimates.selected[i], estimates.selected[i] + 1);
      }
    }
  }

  /** Looks at the waiting slots that could still be hits, and returns whether there were any. */
  boolean finish() throws IOException {
    boolean any = false;
    int[] ids = workspace.ids(LAST_BATCH);
    float[] values = waitingValues.elements();
    for (int next = 0; next < waitingIds.size(); ) {
      float possible = closeness.cut(look.possible());
      float margin = margin(possible);
      int count = 0;
      for (; next < waitingIds.size() && count < LAST_BATCH; next++) {
        ids[count] = waitingIds.getInt(next);
        count += values[2 * next] + values[2 * next + 1] * margin >= possible ? 1 : 0;
      }
      any |= count > 0;
      if (!lookAt(ids, count)) {
        break;
      }
    }
    waitingIds.clear();
    waitingValues.clear();
    return any;
  }

  private float margin(float cut) {
    return confidence * errors.standardError(closeness.exposure(cut, exposure));
  }

  private static int countLikely(Estimates estimates, int selected, float likely) {
    int count = 0;
    for (int i = 0; i < selected; i++) {
      count += estimates.values[estimates.selected[i]] >= likely ? 1 : 0;
    }
    return count;
  }

  private boolean pass(Estimates estimates, int selected, float likely) throws IOException {
    int[] ids = workspace.ids(selected);
    int count = 0;
    for (int i = 0; i < selected; i++) {
      int slot = estimates.selected[i];
      if (slots.isKnown(slot)) {
        continue;
      }
      if (estimates.values[slot] >= likely) {
        ids[count++] = slots.idOf(slot);
      } else {
        waitingIds.add(slots.idOf(slot));
        waitingValues.add(estimates.values[slot]);
        waitingValues.add(estimates.scales[slot]);
      }
    }
    return lookAt(ids, count);
  }

  /** No loop branches on what it reads, so the cache misses overlap. */
  private boolean lookAt(int[] ids, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      int doubt = ids[i] >> 31;
      ids[i] = slots.nodeOf(ids[i] ^ doubt) ^ doubt;
    }
    KeyIndex keys = source.candidates().layout().keys();
    Region region = source.candidates().region();
    int matches = 0;
    for (int i = 0; i < count; i++) {
      int id = ids[i];
      ids[matches] = id ^ (id >> 31);
      matches += id >= 0 ? 1 : region.admitted(keys.key(~id));
    }
    return look.addMatches(ids, matches);
  }
}
