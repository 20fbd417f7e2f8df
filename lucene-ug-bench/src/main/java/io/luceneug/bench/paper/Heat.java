package io.luceneug.bench.paper;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.jvector.JVectorIndex;
import io.luceneug.bench.measure.CpuRace;
import io.luceneug.bench.measure.Curve;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.report.Plot;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import me.tongfei.progressbar.ProgressBar;

/**
 * Methods timed against each other on one workload, each at the least effort that reaches the
 * recall.
 *
 * @param curves empty unless traced
 */
record Heat(ExactAnswers exact, double recall, List<Measurement> measurements, List<Curve> curves) {
  /** A curve ends where its method has become this many times as slow as at the wanted recall. */
  private static final double CURVE_SLOWDOWN = 5;

  private static final int PASSES = 5;
  private static final int CURVE_PASSES = 2;

  /** A method this many times as slow as the first is given up. */
  private static final double HOPELESS = 100;

  static Heat run(Lab lab, List<Method> methods, ExactAnswers exact) throws IOException {
    return time(lab, tune(lab, methods, exact), exact);
  }

  /** Returns a list of each method's trial at its least effort, which the caller may add to. */
  static List<Trial> tune(Lab lab, List<Method> methods, ExactAnswers exact) throws IOException {
    List<Trial> trials = new ArrayList<>();
    String task = "Measuring " + exact.corpus().name() + ": " + exact.workload().name();
    try (ProgressBar bar = Progress.start(task, methods.size())) {
      for (Method method : methods) {
        double limit =
            trials.isEmpty() ? Trial.UNLIMITED : HOPELESS * trials.getFirst().cpuSeconds();
        trials.add(lab.meter().leastEffort(method, exact, limit));
        bar.step();
      }
    }
    return trials;
  }

  static Heat time(Lab lab, List<Trial> trials, ExactAnswers exact) throws IOException {
    return new Heat(
        exact, lab.protocol().recall(), CpuRace.run(trials, exact.workload(), PASSES), List.of());
  }

  Heat withCurves() throws IOException {
    List<Curve> traced = new ArrayList<>();
    for (Measurement measured : measurements) {
      List<Trial> trials = measured.trial().gaveUp() ? List.of() : trace(measured.trial());
      String name = measured.trial().method().name();
      traced.add(new Curve(name, CpuRace.run(trials, exact.workload(), CURVE_PASSES)));
    }
    return new Heat(exact, recall, measurements, traced);
  }

  /** Returns trials at efforts around the tuned one, each twice the last. */
  private List<Trial> trace(Trial tuned) throws IOException {
    int first =
        Math.min(tuned.method().mostEffort(), Math.max(exact.workload().k(), tuned.effort() / 4));
    return Meter.trace(tuned.method(), exact, CURVE_SLOWDOWN * tuned.cpuSeconds(), first, 2);
  }

  /** Returns the figures of all the heats, with a plot for each one that has curves. */
  static Section section(String title, List<Heat> heats, Plot... morePlots) {
    Table workloads = Table.of("workloads", text("Workload"), number("Matches %", 1));
    Table search =
        Table.of(
            "search",
            text("Workload"),
            text("Method"),
            number("Effort", 0),
            number("Recall", 3),
            number("Queries/CPU s", 0),
            number("Vectors scored", 0),
            text("Note"));
    List<Plot> plots = new ArrayList<>(List.of(morePlots));
    for (Heat heat : heats) {
      Workload workload = heat.exact.workload();
      workloads.add(workload.name(), 100 * heat.exact.matchedShare());
      for (Measurement measured : heat.measurements) {
        Trial trial = measured.trial();
        search.add(
            workload.name(),
            trial.method().name(),
            trial.effort() == Method.NO_EFFORT ? Double.NaN : trial.effort(),
            trial.recall(),
            measured.queriesPerSecond(),
            trial.vectorsScored(),
            Tables.note(measured, heat.recall));
      }
      if (!heat.curves.isEmpty()) {
        plots.add(
            Plot.recallAgainstSpeed(title + ": " + workload.name(), workload.k(), heat.curves));
      }
    }
    return new Section(title, List.of(workloads, search), plots);
  }

  /** JVector is one line, whichever of its ways won a heat. */
  private static String lineName(Method method) {
    return method.name().startsWith(JVectorIndex.NAME) ? JVectorIndex.NAME : method.name();
  }

  /** Returns a line for each method, through the heats in which it reached the recall. */
  static List<Plot.Line> lines(
      List<Heat> heats, ToDoubleFunction<Heat> x, ToDoubleFunction<Measurement> y) {
    Map<String, List<Plot.Point>> points = new LinkedHashMap<>();
    for (Heat heat : heats) {
      for (Measurement measured : heat.measurements) {
        List<Plot.Point> line =
            points.computeIfAbsent(lineName(measured.trial().method()), name -> new ArrayList<>());
        if (measured.trial().reaches(heat.recall)) {
          line.add(new Plot.Point(x.applyAsDouble(heat), y.applyAsDouble(measured)));
        }
      }
    }
    return points.entrySet().stream().map(e -> new Plot.Line(e.getKey(), e.getValue())).toList();
  }
}
