package io.luceneug.testing;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.luceneug.interval.Interval;
import io.luceneug.search.Decay;
import java.util.Random;

/** A decay as the tests model it, apart from the code under test. */
public record Fading(Curve curve, Span origin, double halfLife, boolean fromStart) {
  public enum Curve {
    EXPONENTIAL,
    GAUSSIAN,
    LINEAR
  }

  public Fading(Curve curve, Span origin, double halfLife) {
    this(curve, origin, halfLife, false);
  }

  public static Fading any(Random random) {
    int origin = random.nextInt(Spans.RANGE + 2000);
    return new Fading(
        RandomPicks.randomFrom(random, Curve.values()),
        new Span(origin, origin + (random.nextBoolean() ? 0 : random.nextInt(100))),
        Spans.RANGE / Math.pow(1000, random.nextDouble()),
        random.nextInt(3) == 0);
  }

  public float weight(Span span) {
    long end = fromStart ? span.start() : span.end();
    double halfLives =
        Math.max(0, Math.max((double) span.start() - origin.end(), (double) origin.start() - end))
            / halfLife;
    return (float)
        switch (curve) {
          case EXPONENTIAL -> Math.pow(2, -halfLives);
          case GAUSSIAN -> Math.pow(2, -halfLives * halfLives);
          case LINEAR -> Math.max(0, 1 - 0.5 * halfLives);
        };
  }

  public Decay toDecay(Interval.Kind kind) {
    Interval interval = origin.toInterval(kind);
    double units = kind == Interval.Kind.DOUBLE ? halfLife / Span.POINTS_PER_DOUBLE : halfLife;
    Decay decay =
        switch (curve) {
          case EXPONENTIAL -> Decay.exponential(interval, units);
          case GAUSSIAN -> Decay.gaussian(interval, units);
          case LINEAR -> Decay.linear(interval, units);
        };
    return fromStart ? decay.fromStart() : decay;
  }
}
