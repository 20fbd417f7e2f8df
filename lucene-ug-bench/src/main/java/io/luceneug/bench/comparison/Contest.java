package io.luceneug.bench.comparison;

import io.luceneug.bench.jvector.JVectorWays;
import io.luceneug.bench.measure.Curve;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Rescored;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.workload.ExactAnswers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Our query against every stock way, on one workload.
 *
 * @param recall at which they are compared
 * @param defaults ours with no beam width given
 * @param variants our other indexes, also with no beam width given
 * @param stock begins with the usual filter
 * @param peers other libraries, which take no part in the ratios
 */
public record Contest(
    String workload,
    double matchedShare,
    double recall,
    Measurement ours,
    Measurement defaults,
    double wideBeamRecall,
    List<Measurement> variants,
    List<Measurement> stock,
    List<Measurement> peers,
    List<Curve> curves) {

  /** The beam at which recall should be all but perfect. */
  public static final int WIDE_BEAM = 500;

  /** A stock way's curve ends where it is this many times as slow as the tuned usual filter. */
  private static final double CURVE_SLOWDOWN = 3;

  static Contest run(
      Lab lab,
      ExactAnswers exact,
      UnifiedGraph ours,
      List<UnifiedGraph> variants,
      StockIndexes stock,
      @Nullable JVectorWays jvector)
      throws IOException {
    Meter meter = lab.meter();
    Trial tuned = meter.leastEffort(ours, exact, Trial.UNLIMITED);
    Trial defaults = meter.leastEffort(ours.withDefaultBeam(), exact, Trial.UNLIMITED);
    Trial wide = Trial.run(ours, Math.max(WIDE_BEAM, lab.protocol().k()), exact, Trial.UNLIMITED);
    List<Trial> others = new ArrayList<>();
    for (UnifiedGraph variant : variants) {
      others.add(meter.leastEffort(variant.withDefaultBeam(), exact, Trial.UNLIMITED));
    }
    List<Trial> stockWays = StockWays.tune(lab, exact, stock);
    List<Trial> peers =
        jvector == null ? List.of() : List.of(jvector.tune(meter, lab.protocol().recall(), exact));
    List<Trial> all =
        Stream.of(List.of(tuned, defaults), others, stockWays, peers)
            .flatMap(List::stream)
            .toList();
    List<Measurement> timed = meter.race(all, exact.workload());

    List<Curve> curves = new ArrayList<>();
    if (lab.protocol().curves()) {
      double limit = CURVE_SLOWDOWN * stockWays.getFirst().cpuSeconds();
      curves.add(meter.curve(tuned.method(), exact, Trial.UNLIMITED));
      curves.add(new Curve(defaults.method().name(), List.of(timed.get(1))));
      for (Trial peer : peers) {
        curves.add(meter.curve(peer.method(), exact, limit));
      }
      for (Trial way : stockWays) {
        curves.add(meter.curve(way.method(), exact, limit));
        if (way.method() instanceof Rescored) {
          break; // The likeliest quantized way stands for them all.
        }
      }
    }
    int firstStock = 2 + others.size();
    int firstPeer = firstStock + stockWays.size();
    return new Contest(
        exact.workload().name(),
        exact.matchedShare(),
        lab.protocol().recall(),
        timed.get(0),
        timed.get(1),
        wide.recall(),
        timed.subList(2, firstStock),
        timed.subList(firstStock, firstPeer),
        timed.subList(firstPeer, timed.size()),
        curves);
  }

  /** The speed with no beam width given, as a share of that at the least one that will do. */
  public double defaultsOverTuned() {
    return defaults.queriesPerSecond() / ours.queriesPerSecond();
  }

  /** The least recall of any of our indexes, with no beam width given. */
  public double leastDefaultRecall() {
    return variants.stream()
        .mapToDouble(variant -> variant.trial().recall())
        .reduce(defaults.trial().recall(), Math::min);
  }

  public Measurement bestStockWay() {
    return stock.stream()
        .filter(way -> way.trial().reaches(recall))
        .max(Comparator.comparingDouble(Measurement::queriesPerSecond))
        .orElse(stock.getFirst());
  }

  public double overUsualFilter() {
    return overUsualFilter(ours);
  }

  public double overUsualFilter(Measurement way) {
    return way.speedOver(stock.getFirst(), recall);
  }

  public double defaultsOverUsualFilter() {
    return overUsualFilter(defaults);
  }

  public double defaultsOverBestStockWay() {
    return overBestStockWay(defaults);
  }

  public double overBestStockWay() {
    return overBestStockWay(ours);
  }

  public double overBestStockWay(Measurement way) {
    return way.speedOver(bestStockWay(), recall);
  }
}
