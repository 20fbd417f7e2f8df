package io.luceneug.bench.measure;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Measures methods at equal recall: first finds each one's least effort, then races them. */
public final class Meter {
  /**
   * In screening, a way this many times as slow as another is given up. One step of effort cannot
   * skip it.
   */
  public static final double HOPELESS = 2.2;

  private static final int LEAST_SAMPLE = 40;
  private static final int SAMPLE_DIVISOR = 5;

  /** An effort within this factor of the least is near enough: time grows slower than effort. */
  private static final double EFFORT_PRECISION = 1.07;

  private static final double CURVE_STEP = 1.7;
  private static final double CURVE_END_RECALL = 0.998;

  private final Protocol protocol;
  private final Set<String> warm = new HashSet<>();

  public Meter(Protocol protocol) {
    this.protocol = protocol;
  }

  /**
   * Finds the least effort that reaches the protocol's recall, or returns the last trial that did
   * not.
   *
   * @param limit in CPU seconds a query, beyond which the method is of no interest
   */
  public Trial leastEffort(Method method, ExactAnswers exact, double limit) throws IOException {
    return search(method, exact, limit, 0, new Pace(2, 2, EFFORT_PRECISION));
  }

  /** Returns the requests on which several ways are screened. */
  public static ExactAnswers sampleOf(ExactAnswers exact) {
    return exact.first(Math.max(LEAST_SAMPLE, exact.answers().size() / SAMPLE_DIVISOR));
  }

  /** As {@link #leastEffort}, but roughly, and beginning at a guess. */
  public Trial estimate(Method method, ExactAnswers exact, double limit, int guess)
      throws IOException {
    return search(method, exact, limit, guess, new Pace(1.5, 1.5, 1.25));
  }

  /** As {@link #leastEffort}, beginning at an estimate. */
  public Trial refine(Trial estimate, ExactAnswers exact, double limit) throws IOException {
    return search(
        estimate.method(), exact, limit, estimate.effort(), new Pace(1.14, 2, EFFORT_PRECISION));
  }

  /** Factors of effort: steps grow from the first to the longest, until the least is bracketed. */
  private record Pace(double firstStep, double longestStep, double precision) {}

  private Trial search(Method method, ExactAnswers exact, double limit, int guess, Pace pace)
      throws IOException {
    warmUp(method, exact.workload());
    int least = firstEffort(method, exact.workload());
    Trial trial =
        Trial.run(method, Math.max(least, Math.min(guess, method.mostEffort())), exact, limit);
    int tooLittle = least - 1;
    double step = pace.firstStep;
    while (!trial.reaches(protocol.recall())) {
      if (trial.gaveUp() || trial.effort() >= method.mostEffort()) {
        return trial;
      }
      tooLittle = trial.effort();
      trial = Trial.run(method, grown(method, tooLittle, step), exact, limit);
      step = Math.min(step * step, pace.longestStep);
    }
    while (trial.effort() > Math.max(tooLittle + 1, tooLittle * pace.precision)) {
      int effort = Math.max((tooLittle + trial.effort()) >>> 1, (int) (trial.effort() / step));
      Trial lower = Trial.run(method, effort, exact, Trial.UNLIMITED);
      if (lower.reaches(protocol.recall())) {
        trial = lower;
      } else {
        tooLittle = effort;
      }
      step = Math.min(step * step, pace.longestStep);
    }
    return trial;
  }

  /** Times the trials against each other. Returns a measurement for each, in order. */
  public List<Measurement> race(List<Trial> trials, Workload workload) throws IOException {
    return new Race(protocol.threads(), 3, protocol.warmUpSeconds() / 4).run(trials, workload);
  }

  /** Measures each method at its least effort, however slow it is. */
  public List<Measurement> atEqualRecall(List<Method> methods, ExactAnswers exact)
      throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (Method method : methods) {
      trials.add(leastEffort(method, exact, Trial.UNLIMITED));
    }
    return race(trials, exact.workload());
  }

  /**
   * Traces recall against speed, from an effort of k until recall is all but perfect.
   *
   * @param limit in CPU seconds a query, beyond which the curve ends early
   */
  public Curve curve(Method method, ExactAnswers exact, double limit) throws IOException {
    warmUp(method, exact.workload());
    List<Trial> trials =
        trace(method, exact, limit, firstEffort(method, exact.workload()), CURVE_STEP);
    var race = new Race(protocol.threads(), 1, protocol.warmUpSeconds() / 10);
    return new Curve(method.name(), race.run(trials, exact.workload()));
  }

  /**
   * The trials of a {@link #curve}, untimed, from the given effort up by a factor of {@code step}.
   */
  public static List<Trial> trace(
      Method method, ExactAnswers exact, double limit, int first, double step) throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (int effort = first; ; effort = grown(method, effort, step)) {
      Trial trial = Trial.run(method, effort, exact, limit);
      if (trial.gaveUp()) {
        return trials;
      }
      trials.add(trial);
      if (trial.reaches(CURVE_END_RECALL) || effort >= method.mostEffort()) {
        return trials;
      }
    }
  }

  /** Until compiled, SIMD code is so slow that a good method would be given up. */
  private void warmUp(Method method, Workload workload) throws IOException {
    if (!warm.contains(method.name())) {
      // Variants of a method, named after a comma, run mostly the same code.
      boolean isFirst = warm.add(method.name().split(",", 2)[0]);
      warm.add(method.name());
      new Runner(method, firstEffort(method, workload), workload.requests())
          .warmUp(protocol.warmUpSeconds() / (isFirst ? 1 : 5));
    }
  }

  private static int firstEffort(Method method, Workload workload) {
    return method.mostEffort() == Method.NO_EFFORT ? Method.NO_EFFORT : workload.k();
  }

  private static int grown(Method method, int effort, double factor) {
    return (int) Math.min(Math.ceil(effort * factor), method.mostEffort());
  }
}
