package io.luceneug.bench.cli;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.InputException;
import io.luceneug.bench.dataset.Datasets;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.paper.Experiment;
import io.luceneug.bench.paper.Study;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "paper",
    description = "Runs the paper's experiments, on the data of bin/make-datasets.")
final class PaperCommand implements Callable<Integer> {
  private static final int SIZE = 20_000;
  private static final List<Integer> GROWTH = List.of(100_000, 1_000_000);

  /** Large enough for every index to have a graph. */
  private static final int QUICK_SIZE = 2_000;

  private static final List<Integer> QUICK_GROWTH = List.of(2_000, 20_000);
  private static final int QUICK_QUERIES = 40;
  private static final double QUICK_WARM_UP = 0.25;

  @Parameters(
      paramLabel = "EXPERIMENT",
      description =
          "1 (data sets), 2 (query types), 3 (window lengths), 4 (build time and size), 5 (k),"
              + " 6 (parameters), 7 (growth), bits (the worth of the edge bits), or routes (walks against scans)."
              + " Default: all.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--quick",
      description = "Use few vectors and queries: a check that everything runs, not a measurement.")
  boolean quick;

  @Option(
      names = "--size",
      paramLabel = "ROWS",
      description =
          "Vectors of each data set, in all but Experiment 7; Experiment 6 takes a quarter, up to 100,000."
              + " Default: "
              + SIZE
              + ", or "
              + QUICK_SIZE
              + " with --quick.")
  @Nullable Integer size;

  @Option(
      names = "--sets",
      paramLabel = "SET",
      split = ",",
      description =
          "The data of Experiments 1 to 5: sift, tracks, changes, fashion, wide. Default: those that have been made.")
  List<String> sets = new ArrayList<>();

  @Option(
      names = "--growth",
      paramLabel = "ROWS",
      split = ",",
      description =
          "The sizes of Experiment 7. Vectors beyond sift's own are derived from them. Default: 100000,1000000.")
  List<Integer> growth = new ArrayList<>();

  @Mixin DataOption data = new DataOption();

  @Mixin RunOptions run = new RunOptions();

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    List<Experiment> experiments =
        names.isEmpty()
            ? List.of(Experiment.values())
            : names.stream().map(PaperCommand::experiment).distinct().toList();
    int rows = size != null ? size : quick ? QUICK_SIZE : SIZE;
    RunOptions.require(rows >= QUICK_SIZE, "--size must be at least " + QUICK_SIZE);
    RunOptions.require(Study.SETS.containsAll(sets), "--sets must be among " + Study.SETS);
    RunOptions.require(growth.stream().allMatch(each -> each >= 1), "--growth must be at least 1");
    Datasets datasets = data.datasets(run);
    // With no data at all, the first set says how to make it.
    List<String> chosen =
        sets.isEmpty()
            ? Study.SETS.stream().filter(set -> set.equals("sift") || datasets.has(set)).toList()
            : sets;
    List<Integer> sizes = !growth.isEmpty() ? growth : quick ? QUICK_GROWTH : GROWTH;
    PrintWriter out = spec.commandLine().getOut();
    Lab lab = run.lab("paper", protocol(), out);
    var study = new Study(lab, datasets, chosen, rows, sizes);
    for (Experiment experiment : experiments) {
      experiment.run(study);
    }
    out.printf("%nReport: %s%n", lab.report().page());
    return ExitCode.OK;
  }

  private Protocol protocol() {
    Protocol full = run.protocol(10, 0.95, 1, true);
    return quick
        ? new Protocol(
            full.k(),
            full.recall(),
            Math.min(full.queries(), QUICK_QUERIES),
            full.threads(),
            Math.min(full.warmUpSeconds(), QUICK_WARM_UP),
            full.curves())
        : full;
  }

  private static Experiment experiment(String name) {
    return Stream.of(Experiment.values())
        .filter(experiment -> name.equals(experiment.toString()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "there is no experiment '"
                        + name
                        + "'; choose from "
                        + List.of(Experiment.values())));
  }
}
