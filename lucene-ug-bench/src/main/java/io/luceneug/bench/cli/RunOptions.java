package io.luceneug.bench.cli;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.InputException;
import io.luceneug.bench.index.IndexCache;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.report.Report;
import io.luceneug.bench.workload.AnswerCache;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that measures. */
public final class RunOptions {
  /** The top of the repository, as bin/bench gives it. */
  static final Path HOME = Path.of(System.getProperty("bench.home", ""));

  private static final int MOST_QUERIES = 1_000_000;

  @Option(
      names = "--limit",
      paramLabel = "ROWS",
      description = "Index only the first ROWS vectors. Default: all.")
  int limit = Integer.MAX_VALUE;

  @Option(
      names = "--query-count",
      paramLabel = "N",
      description = "Queries in each workload. Default: ${DEFAULT-VALUE}.")
  int queryCount = 200;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description =
          "Warm-up for each method; the timed passes grow with it. Default: ${DEFAULT-VALUE}.")
  double warmUp = 2;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keeps indexes and exact answers. Default: bench-work in the repository.")
  Path work = HOME.resolve("bench-work");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Takes the report. Default: reports/COMMAND in the work folder.")
  @Nullable Path out;

  @Option(
      names = "--rebuild",
      paramLabel = "WHEN",
      description =
          "When to build a kept index again: stale (the codec has changed; the default), always"
              + " or never. Changed inputs always get a new index.")
  IndexCache.Rebuild rebuild = IndexCache.Rebuild.STALE;

  @Option(
      names = "--jvector",
      description =
          "Measure JVector too, wherever the stock ways are. The paper's experiments always do.")
  boolean jvector;

  public int rowLimit() {
    require(limit >= 1, "--limit must be at least 1");
    return limit;
  }

  public Protocol protocol(int k, double recall, int threads, boolean curves) {
    require(
        queryCount >= 1 && queryCount <= MOST_QUERIES,
        "--query-count must be 1 to " + MOST_QUERIES);
    require(warmUp >= 0 && warmUp <= 3600, "--warm-up must be 0 to 3600");
    return new Protocol(k, recall, queryCount, threads, warmUp, curves);
  }

  /** Sets up a run of a command, whose tables go to {@code console}. */
  public Lab lab(String command, Protocol protocol, PrintWriter console) throws IOException {
    Path reportFolder = out != null ? out : work.resolve("reports").resolve(command);
    Files.createDirectories(work);
    return new Lab(
        protocol,
        new Meter(protocol),
        new IndexCache(work.resolve("indexes"), rebuild),
        new AnswerCache(work.resolve("answers")),
        new Report(reportFolder, Conditions.of(protocol), console),
        work,
        jvector);
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }
}
