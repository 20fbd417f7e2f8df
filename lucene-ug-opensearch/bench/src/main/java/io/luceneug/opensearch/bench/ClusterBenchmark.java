package io.luceneug.opensearch.bench;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.InputException;
import io.luceneug.bench.dataset.Datasets;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.IndexCache;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.opensearch.dev.ClusterOptions;
import io.luceneug.opensearch.dev.DevCluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.lucene.util.IOUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bin/opensearch-dev bench}. */
@Command(
    name = "bin/opensearch-dev bench",
    description =
        "Starts a cluster, loads the sift data set with uniform intervals, and measures"
            + " interval_knn beside an exact scan in that cluster and the embedded library.",
    showDefaultValues = true,
    sortOptions = false)
final class ClusterBenchmark implements Callable<Integer> {
  @Option(names = "--data", paramLabel = "DIR", description = "What bin/make-datasets wrote.")
  Path data = Path.of("data");

  @Option(names = "--limit", paramLabel = "N", description = "Vectors to index.")
  int limit = 200_000;

  @Option(names = "--nodes", paramLabel = "N", description = "Nodes, with one shard each.")
  int nodes = 3;

  @Option(names = "--queries", paramLabel = "N", description = "Queries in each workload.")
  int queries = 300;

  @Option(names = "--warm-up", paramLabel = "N", description = "Searches before any is timed.")
  int warmUp = 15_000;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new ClusterBenchmark()).execute(arguments));
  }

  @Override
  public Integer call() throws InterruptedException {
    try {
      run();
      return CommandLine.ExitCode.OK;
    } catch (InputException | IllegalArgumentException | IOException e) {
      System.err.println("opensearch-dev: " + e.getMessage());
      return e instanceof IOException ? CommandLine.ExitCode.SOFTWARE : CommandLine.ExitCode.USAGE;
    }
  }

  private void run() throws IOException, InterruptedException {
    if (limit < 1 || queries < 1 || warmUp < 0) {
      throw new IllegalArgumentException(
          "--limit and --queries must be positive, and --warm-up not negative");
    }
    Path home = ClusterOptions.temporaryHome();
    var options = new ClusterOptions(home, nodes, 0, ClusterOptions.fullSpeed("1g"));
    Corpus corpus = new Datasets(data, limit).load("sift", "uniform", limit);
    var indexes = new IndexCache(home.resolve("embedded"), IndexCache.Rebuild.ALWAYS);
    try (Index embedded = indexes.open(Recipe.ours(corpus, Layout.ONE_SEGMENT));
        var cluster = new DevCluster(options)) {
      System.err.println("Starting the cluster in " + home);
      cluster.start();
      var comparison =
          new Comparison(
              corpus,
              ClusterIndex.load(cluster.http(0), "ug", corpus, nodes),
              ClusterIndex.load(cluster.http(0), "flat", corpus, nodes),
              embedded);
      comparison.printCosts();
      comparison.printSearches(queries, warmUp);
    }
    IOUtils.rm(home);
  }
}
