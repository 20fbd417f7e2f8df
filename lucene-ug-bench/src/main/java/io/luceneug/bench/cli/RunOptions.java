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
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.util.Version;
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
        new Report(reportFolder, conditions(protocol), console),
        work);
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }

  private static Map<String, String> conditions(Protocol protocol) {
    boolean simd = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    Map<String, String> conditions = new LinkedHashMap<>();
    conditions.put(
        "Search",
        String.format(
            Locale.ROOT,
            "recall@%d of %s, %d queries a workload, %d at a time",
            protocol.k(),
            protocol.recall(),
            protocol.queries(),
            protocol.threads()));
    conditions.put(
        "Software",
        "Lucene %s, Java %s, Vector API %s"
            .formatted(Version.LATEST, Runtime.version(), simd ? "on" : "OFF"));
    conditions.put(
        "Machine",
        "%s %s, %s processors"
            .formatted(
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors()));
    return conditions;
  }
}
