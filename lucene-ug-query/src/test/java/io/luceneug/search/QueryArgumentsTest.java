package io.luceneug.search;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;

public class QueryArgumentsTest {
  private static final float[] TARGET = {1};
  private static final IntervalKnnQuery QUERY = query(TARGET, 3, Interval.at(0));

  @Test
  public void unusableTargetsAreRefused() {
    assertRefused("finite", () -> query(new float[] {Float.NaN}, 3, Interval.all()));
    assertRefused("finite", () -> query(new float[] {Float.POSITIVE_INFINITY}, 3, Interval.all()));
    assertRefused("between 1 and 4096", () -> query(new float[0], 3, Interval.all()));
    assertRefused("between 1 and 4096", () -> query(new float[4097], 3, Interval.all()));
  }

  @Test
  public void nullsAreRefused() {
    assertRefused("vector is null", () -> query(null, 3, Interval.all()));
    assertRefused("Interval.all()", () -> query(TARGET, 3, null));
    assertRefused("WITHIN", () -> new IntervalConditionQuery("clip", null, Interval.all()));
    assertRefused("parents", () -> QUERY.withParents(null));
    assertRefused("profiler", () -> QUERY.withProfiler(null));
  }

  @Test
  public void numbersBeyondTheirLimitsAreRefused() {
    assertRefused("at least 1", () -> query(TARGET, 0, Interval.all()));
    assertRefused("between 1 and 1000000", () -> QUERY.withBeamWidth(0));
    assertRefused("between 1 and 1000000", () -> QUERY.withBeamWidth(1_000_001));
    assertRefused("between 1 and 1000", () -> QUERY.withOversampling(0.5f));
    assertRefused("between 1 and 1000", () -> QUERY.withOversampling(Float.NaN));
    assertRefused("finite", () -> QUERY.withMinSimilarity(Float.NaN));
  }

  @Test
  public void windowsAreAtMost100000HoweverTheyAreAdded() {
    IntervalKnnQuery query = QUERY;
    for (int point = 1; point < 100_000; point++) {
      query = query.orWindow(Interval.at(point));
    }
    IntervalKnnQuery full = query;
    assertRefused("at most 100000", () -> full.orWindow(Interval.at(-1)));
    assertEquals(full, full.orWindow(Interval.at(7)));
    assertTrue(full.toString(), full.toString().contains(" or 99984 more"));

    List<Interval> endless = Collections.nCopies(Integer.MAX_VALUE, Interval.at(1));
    assertRefused("at most 100000", () -> QUERY.orWindows(endless));
    assertRefused(
        "at most 100000", () -> new IntervalConditionQuery("clip", Relation.WITHIN, endless));
    assertRefused("windows are null", () -> QUERY.orWindows(null));
    assertRefused("window is null", () -> QUERY.orWindows(Arrays.asList(Interval.at(1), null)));
  }

  private static IntervalKnnQuery query(float[] target, int k, Interval window) {
    return new IntervalStabbingKnnQuery("clip", target, k, window);
  }

  private static void assertRefused(String cause, ThrowingRunnable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains("\"clip\"") && message.contains(cause));
  }
}
