package io.luceneug.bench.comparison;

import io.luceneug.bench.measure.Curve;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.ExactScan;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.PostFilter;
import io.luceneug.bench.method.PreFilter;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.workload.ExactAnswers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;

/**
 * Our query against every stock way, on one workload.
 *
 * @param recall at which they are compared
 * @param defaults ours with no beam width given
 * @param stock begins with the usual filter
 */
public record Contest(
    String workload,
    double matchedShare,
    double recall,
    Measurement ours,
    Measurement defaults,
    double wideBeamRecall,
    List<Measurement> stock,
    List<Curve> curves) {

  /** The beam at which recall should be all but perfect. */
  public static final int WIDE_BEAM = 500;

  /** A stock way this many times as slow as another is given up. One doubling cannot skip it. */
  private static final double HOPELESS = 3;

  static Contest run(
      Lab lab, ExactAnswers exact, UnifiedGraph ours, boolean quantized, IndexSearcher stock)
      throws IOException {
    Meter meter = lab.meter();
    Trial tuned =
        quantized
            ? Oversampling.fastest(lab, ours, exact)
            : meter.leastEffort(ours, exact, Trial.UNLIMITED);
    Trial defaults = meter.leastEffort(ours.withDefaultBeam(), exact, Trial.UNLIMITED);
    Trial wide = Trial.run(ours, Math.max(WIDE_BEAM, lab.protocol().k()), exact, Trial.UNLIMITED);
    List<Trial> stockWays = tuneStockWays(lab, exact, stock);
    List<Trial> all = Stream.concat(Stream.of(tuned, defaults), stockWays.stream()).toList();
    List<Measurement> timed = meter.race(all, exact.workload());

    List<Curve> curves = new ArrayList<>();
    if (lab.protocol().curves()) {
      double limit = HOPELESS * stockWays.getFirst().cpuSeconds();
      curves.add(meter.curve(tuned.method(), exact, Trial.UNLIMITED));
      for (Trial way : stockWays) {
        curves.add(meter.curve(way.method(), exact, limit));
      }
    }
    return new Contest(
        exact.workload().name(),
        exact.matchedShare(),
        lab.protocol().recall(),
        timed.get(0),
        timed.get(1),
        wide.recall(),
        timed.subList(2, timed.size()),
        curves);
  }

  private static List<Trial> tuneStockWays(Lab lab, ExactAnswers exact, IndexSearcher stock)
      throws IOException {
    List<Method> ways =
        List.of(
            PreFilter.usual(stock),
            new PostFilter(stock),
            new ExactScan(stock),
            PreFilter.acorn(stock));
    List<Trial> trials = new ArrayList<>();
    double fastest = Trial.UNLIMITED;
    for (Method way : ways) {
      Trial trial = lab.meter().leastEffort(way, exact, HOPELESS * fastest);
      trials.add(trial);
      if (trial.reaches(lab.protocol().recall())) {
        fastest = Math.min(fastest, trial.cpuSeconds());
      }
    }
    return trials;
  }

  public Measurement bestStockWay() {
    return stock.stream()
        .filter(way -> way.trial().reaches(recall))
        .max(Comparator.comparingDouble(Measurement::queriesPerSecond))
        .orElse(stock.getFirst());
  }

  public double overUsualFilter() {
    return ours.speedOver(stock.getFirst(), recall);
  }

  public double overBestStockWay() {
    return ours.speedOver(bestStockWay(), recall);
  }
}
