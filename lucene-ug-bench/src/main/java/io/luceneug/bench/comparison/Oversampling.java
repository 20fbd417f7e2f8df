package io.luceneug.bench.comparison;

import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.workload.ExactAnswers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Tunes a quantized search, which has two efforts: its beam, and how many hits it rescores. */
public final class Oversampling {
  /** Descending, since below a factor that fails to reach the recall, all do. */
  private static final float[] FACTORS = {20, 10, 5, 3, 2, 1.5f, 1};

  private Oversampling() {}

  /** The fastest pair of factor and beam that reaches the recall, or a trial that fell short. */
  public static Trial fastest(Lab lab, UnifiedGraph method, ExactAnswers exact) throws IOException {
    List<Trial> reached = new ArrayList<>();
    double fastest = Trial.UNLIMITED;
    for (float factor : FACTORS) {
      Trial trial = lab.meter().leastEffort(method.withOversampling(factor), exact, 3 * fastest);
      if (!trial.reaches(lab.protocol().recall())) {
        if (reached.isEmpty()) {
          return trial;
        }
        break;
      }
      reached.add(trial);
      fastest = Math.min(fastest, trial.cpuSeconds());
    }
    List<Trial> finalists =
        reached.stream().sorted(Comparator.comparingDouble(Trial::cpuSeconds)).limit(3).toList();
    return lab.meter().race(finalists, exact.workload()).stream()
        .max(Comparator.comparingDouble(Measurement::queriesPerSecond))
        .orElseThrow()
        .trial();
  }
}
