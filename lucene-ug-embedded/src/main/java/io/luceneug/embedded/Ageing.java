package io.luceneug.embedded;

import io.luceneug.embedded.match.AgeDecay;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A store's decay, as one view has it. Each kind of view sets a part of its own, so the order of
 * views does not matter.
 *
 * @param now gives the present, and is asked once in each search
 * @param origin if there is one, ages count from it and not from the present
 */
record Ageing(
    double halfLife,
    boolean fromStart,
    DoubleSupplier now,
    @Nullable Double origin,
    boolean isIgnored) {
  Ageing asOf(double time) {
    return new Ageing(halfLife, fromStart, () -> time, origin, isIgnored);
  }

  Ageing withOrigin(double other) {
    return new Ageing(halfLife, fromStart, now, AgeDecay.checkOrigin(other), isIgnored);
  }

  Ageing ignored() {
    return new Ageing(halfLife, fromStart, now, origin, true);
  }

  /** Returns the decay of one search, if any. */
  @Nullable AgeDecay decay() {
    return isIgnored
        ? null
        : new AgeDecay(origin == null ? now.getAsDouble() : origin, halfLife, fromStart);
  }
}
