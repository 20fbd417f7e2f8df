package io.luceneug.codes.estimate;

import io.luceneug.codes.FineLayout;
import io.luceneug.codes.kernel.AdderPlan;
import io.luceneug.codes.kernel.BitPlanes;
import io.luceneug.codes.kernel.FineWeights;
import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One search's target, as integers arranged for each kernel. Each segment measures its codes from
 * its own mean, and so has its own direction. But the means of one index are mostly so alike that
 * rounding hides the difference, and then the first segment's integers serve the others too. For
 * one thread.
 */
public final class Roundings {
  /**
   * Means differ along the few directions in which vectors vary most, so their difference disturbs
   * an estimate about this many times as much as a random one of its length.
   */
  private static final double ALIGNMENT = 4;

  /**
   * With this root mean square, nearly all weights are within their limit. Less would round worse.
   */
  private static final float SLICED_SPREAD = 2.2f;

  /** The root mean square of the weights at which sixteen levels best fit normal values. */
  private static final float BLOCK_SPREAD = 5.97f;

  private final Kind<AdderPlan> sliced = new Kind<>();
  private final Kind<BitPlanes> blocks = new Kind<>();
  private final Int2ObjectMap<Kind<FineWeights>> fineByBits = new Int2ObjectArrayMap<>(1);

  /**
   * A direction is {@code unit × weights}, but for an error of the given length.
   *
   * @param biasWeight the one that goes with these weights
   */
  record Arranged<T>(T weights, float unit, float biasWeight, double error) {}

  Arranged<AdderPlan> forSlicedCodes(PreparedTarget target) {
    return sliced.of(
        target,
        () -> target.roundForSigns(SLICED_SPREAD, AdderPlan.MAX_WEIGHT),
        rounded -> new AdderPlan(rounded.weights(), rounded.unit(), target.biasWeight()));
  }

  Arranged<BitPlanes> forBlockCodes(PreparedTarget target) {
    return blocks.of(
        target,
        () -> target.roundInPairs(BLOCK_SPREAD),
        rounded ->
            new BitPlanes(
                target.direction().length, rounded.weights(), rounded.unit(), target.biasWeight()));
  }

  Arranged<FineWeights> forFineCodes(PreparedTarget target, FineLayout layout) {
    // A plane's levels have a root mean square of at most its width, so no sum overflows a short.
    float spread = (float) Short.MAX_VALUE / (layout.planeBits() * layout.dimension());
    return fineByBits
        .computeIfAbsent(layout.planeBits(), unused -> new Kind<>())
        .of(
            target,
            () -> target.roundForLevels(spread, Short.MAX_VALUE),
            rounded -> new FineWeights(rounded.weights(), layout.planeBits()));
  }

  /** The roundings for one kernel, by the segment's target. */
  private static final class Kind<T> {
    private final IdentityHashMap<PreparedTarget, Arranged<T>> known = new IdentityHashMap<>(8);
    private @Nullable PreparedTarget first;

    Arranged<T> of(
        PreparedTarget target,
        Supplier<PreparedTarget.Rounded> rounding,
        Function<PreparedTarget.Rounded, T> arranging) {
      Arranged<T> own = known.get(target);
      if (own == null) {
        own = borrowed(target);
        if (own == null) {
          PreparedTarget.Rounded rounded = rounding.get();
          own =
              new Arranged<>(
                  arranging.apply(rounded), rounded.unit(), target.biasWeight(), rounded.error());
        }
        first = first == null ? target : first;
        known.put(target, own);
      }
      return own;
    }

    /** Returns the first's, unless that would add more error than rounding has. */
    private @Nullable Arranged<T> borrowed(PreparedTarget target) {
      if (first == null) {
        return null;
      }
      Arranged<T> lent = Objects.requireNonNull(known.get(first));
      double added = ALIGNMENT * target.distanceFrom(first);
      return added <= lent.error
          ? new Arranged<>(
              lent.weights,
              lent.unit,
              lent.biasWeight,
              Math.sqrt(lent.error * lent.error + added * added))
          : null;
    }
  }
}
