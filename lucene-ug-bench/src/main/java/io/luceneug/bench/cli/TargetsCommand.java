package io.luceneug.bench.cli;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.InputException;
import io.luceneug.bench.dataset.Datasets;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.targets.Suite;
import io.luceneug.bench.targets.Target;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "targets",
    description = "Holds the library to its targets, on the data of bin/make-datasets.")
final class TargetsCommand implements Callable<Integer> {
  private static final int TARGET_MISSED = 3;
  private static final double AVX2_SHARE = 2.0 / 3;

  @Parameters(
      paramLabel = "SUITE",
      description =
          "quick (the default), million, changes, one-segment, distributions, ten-segments, live,"
              + " live-filter, tenants, churn, filter, plain, sweep, walk, time, versions, sets,"
              + " langchain4j, spring-ai, store-tenants, store-scan, quantization, indexing,"
              + " indexing-live, indexing-million, indexing-tenants, refresh, merge, merge-policy,"
              + " heap, cold-floats, cold, or all.")
  List<String> names = new ArrayList<>();

  @Mixin DataOption data = new DataOption();

  @Option(names = "--plots", description = "Also plot recall against speed, which takes longer.")
  boolean plots;

  @Option(
      names = "--avx2",
      description = "Ask for two thirds of the mean speed ratios, as is due without AVX-512.")
  boolean avx2;

  @Mixin RunOptions run = new RunOptions();

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    List<Suite> suites =
        names.isEmpty()
            ? List.of(Suite.QUICK)
            : names.stream()
                .flatMap(TargetsCommand::suites)
                .distinct()
                // Timed builds go first, so that the searches reuse their indexes.
                .sorted(Comparator.comparing(suite -> !suite.timesBuilds()))
                .toList();
    Datasets datasets = data.datasets(run);
    PrintWriter out = spec.commandLine().getOut();
    Lab lab = run.lab("targets", run.protocol(10, 0.95, 1, plots), out);
    List<Target> all = new ArrayList<>();
    for (Suite suite : suites) {
      List<Target> targets = suite.run(lab, datasets, avx2 ? AVX2_SHARE : 1);
      lab.report().add(Section.of("Targets: " + suite, Target.table(targets)));
      all.addAll(targets);
    }
    long met = all.stream().filter(Target::isMet).count();
    out.printf("%n%s of %s targets met. Report: %s%n", met, all.size(), lab.report().page());
    return met == all.size() ? ExitCode.OK : TARGET_MISSED;
  }

  private static Stream<Suite> suites(String name) {
    List<Suite> suites =
        Stream.of(Suite.values())
            .filter(suite -> name.equals("all") || name.equals(suite.toString()))
            .toList();
    if (suites.isEmpty()) {
      throw new InputException(
          "there is no suite '" + name + "'; choose all or from " + List.of(Suite.values()));
    }
    return suites.stream();
  }
}
