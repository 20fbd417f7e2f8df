package io.luceneug.bench.comparison;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;
import static java.lang.Double.NaN;

import io.luceneug.bench.index.Build;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.report.Table;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Lays out measurements and builds for a report. */
public final class Tables {
  private Tables() {}

  /** An empty table for {@link #addSearch}. */
  public static Table search() {
    return Table.of(
        "search",
        text("Workload"),
        text("Method"),
        number("Effort", 0),
        number("Recall", 3),
        number("Queries/s", 0),
        number("p50 ms", 3),
        number("p99 ms", 3),
        number("Vectors scored", 0),
        text("Note"));
  }

  static Table search(List<Contest> contests) {
    Table table = search();
    for (Contest contest : contests) {
      addSearch(
          table, contest.workload(), contest.recall(), List.of(contest.ours(), contest.defaults()));
      addSearch(table, contest.workload(), contest.recall(), contest.variants());
      addSearch(table, contest.workload(), contest.recall(), contest.stock());
      addSearch(table, contest.workload(), contest.recall(), contest.peers());
    }
    return table;
  }

  public static void addSearch(
      Table table, String workload, double recall, List<Measurement> measurements) {
    for (Measurement measured : measurements) {
      Trial trial = measured.trial();
      table.add(
          workload,
          trial.method().name(),
          trial.effort() == Method.NO_EFFORT ? (Object) NaN : (Object) trial.effort(),
          trial.recall(),
          measured.queriesPerSecond(),
          measured.p50Millis(),
          measured.p99Millis(),
          trial.vectorsScored(),
          note(measured, recall));
    }
  }

  /** Says why a measurement is no fair figure, or nothing if it is one. */
  public static String note(Measurement measured, double recall) {
    if (measured.trial().gaveUp()) {
      return "given up: too slow";
    }
    if (!measured.trial().reaches(recall)) {
      return "short of recall";
    }
    return measured.disturbed() ? "busy machine" : "";
  }

  static Table summary(Comparison comparison) {
    Table table =
        Table.of(
            "summary",
            text("Workload"),
            number("Matches %", 2),
            number("Times usual filter", 2),
            number("Times best stock", 2),
            text("Best stock way"),
            number("Default recall", 3),
            number("Default speed", 2),
            number("Default times usual", 2),
            number("Default times best", 2),
            number("Beam " + Contest.WIDE_BEAM + " recall", 3));
    for (Contest contest : comparison.contests()) {
      table.add(
          contest.workload(),
          100 * contest.matchedShare(),
          contest.overUsualFilter(),
          contest.overBestStockWay(),
          contest.bestStockWay().trial().method().name(),
          contest.defaults().trial().recall(),
          contest.defaultsOverTuned(),
          contest.defaultsOverUsualFilter(),
          contest.defaultsOverBestStockWay(),
          contest.wideBeamRecall());
    }
    table.add(
        "geometric mean",
        NaN,
        comparison.geometricMean(Contest::overUsualFilter),
        comparison.geometricMean(Contest::overBestStockWay),
        "",
        NaN,
        comparison.geometricMean(Contest::defaultsOverTuned),
        comparison.geometricMean(Contest::defaultsOverUsualFilter),
        comparison.geometricMean(Contest::defaultsOverBestStockWay),
        NaN);
    return table;
  }

  /** Our other indexes, each beside the first and beside stock Lucene. */
  static Table variants(Comparison comparison) {
    Table table =
        Table.of(
            "variants",
            text("Index"),
            text("Workload"),
            number("Default recall", 3),
            number("Default times first index", 2),
            number("Default times usual", 2),
            number("Default times best", 2));
    for (int i = 0; i < comparison.variants().size(); i++) {
      int place = i;
      String name = comparison.variants().get(i).schema();
      Function<Contest, Measurement> variant = contest -> contest.variants().get(place);
      ToDoubleFunction<Contest> overFirst =
          c -> variant.apply(c).speedOver(c.defaults(), c.recall());
      ToDoubleFunction<Contest> overUsual = c -> c.overUsualFilter(variant.apply(c));
      ToDoubleFunction<Contest> overBest = c -> c.overBestStockWay(variant.apply(c));
      for (Contest contest : comparison.contests()) {
        table.add(
            name,
            contest.workload(),
            variant.apply(contest).trial().recall(),
            overFirst.applyAsDouble(contest),
            overUsual.applyAsDouble(contest),
            overBest.applyAsDouble(contest));
      }
      table.add(
          name,
          "geometric mean",
          NaN,
          comparison.geometricMean(overFirst),
          comparison.geometricMean(overUsual),
          comparison.geometricMean(overBest));
    }
    return table;
  }

  /** The other builds, and then the one that they are measured against. */
  public static Table indexes(Build baseline, List<Build> others) {
    Table table =
        Table.of(
            "indexes",
            text("Index"),
            number("Segments", 0),
            number("Build s", 1),
            number("CPU s", 1),
            number("CPU ratio", 2),
            number("MB", 1),
            number("Bytes/doc beside vectors", 0),
            number("Code bytes/doc", 0),
            number("Distances/doc", 0),
            number("Degree", 1));
    for (Build build : Stream.concat(others.stream(), Stream.of(baseline)).toList()) {
      boolean logged = build.log().distances() > 0;
      table.add(
          build.schema(),
          build.segments(),
          build.wallSeconds(),
          build.cpuSeconds(),
          build.cpuOver(baseline),
          build.bytes() / 1e6,
          build.bytesPerDocumentBesideVectors(),
          build.log().codeBytesPerVector(),
          logged ? build.distancesPerDocument() : NaN,
          logged ? build.log().meanDegree() : NaN);
    }
    return table;
  }
}
