package io.luceneug.bench.cli;

import io.luceneug.bench.dataset.Datasets;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option of the commands that run on the project's data sets. */
final class DataOption {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Holds the data sets. Default: data in the repository.")
  Path folder = RunOptions.HOME.resolve("data");

  Datasets datasets(RunOptions run) {
    return new Datasets(folder, run.rowLimit());
  }
}
