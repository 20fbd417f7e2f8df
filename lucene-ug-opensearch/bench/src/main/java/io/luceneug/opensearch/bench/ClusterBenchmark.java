package io.luceneug.opensearch.bench;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.InputException;
import io.luceneug.bench.dataset.Datasets;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.IndexCache;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.opensearch.bench.ClusterIndex.Cost;
import io.luceneug.opensearch.dev.ClusterOptions;
import io.luceneug.opensearch.dev.DevCluster;
import io.luceneug.opensearch.dev.Http;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bin/opensearch-dev bench}. */
@Command(
    name = "bin/opensearch-dev bench",
    description =
        "Starts a cluster, loads the sift data set with uniform intervals, and measures"
            + " interval_knn beside an exact scan in that cluster and the embedded library."
            + " Then several clients search while documents are indexed, and while a node is"
            + " killed and restarted. It fails if a document is lost or an answer is wrong.",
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

  @Option(names = "--clients", paramLabel = "N", description = "Clients that search at once.")
  int clients = 4;

  @Option(names = "--seconds", paramLabel = "N", description = "Of each phase with those clients.")
  int seconds = 15;

  @Option(
      names = "--knn",
      paramLabel = "URL",
      description =
          "A running node with the k-NN plugin. Compares it with one node of this plugin, in"
              + " place of the cluster, on an index that is deleted afterwards.")
  @Nullable URI knn;

  @Option(
      names = "--ours",
      paramLabel = "URL",
      description = "With --knn: a running node with this plugin, so that none is started.")
  @Nullable URI ours;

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
    if (limit < 1 || queries < 1 || clients < 1 || seconds < 1 || warmUp < 0) {
      throw new IllegalArgumentException(
          "--limit, --queries, --clients and --seconds must be positive, and --warm-up not"
              + " negative");
    }
    if (ours != null && knn == null) {
      throw new IllegalArgumentException("--ours needs --knn");
    }
    Http knnNode = nodeAt(knn, "--knn");
    Http ourNode = nodeAt(ours, "--ours");
    Path home = ClusterOptions.temporaryHome();
    var options =
        new ClusterOptions(home, knnNode == null ? nodes : 1, 0, ClusterOptions.fullSpeed("1g"));
    Corpus corpus = new Datasets(data, limit).load("sift", "uniform", limit);
    Plan plan = Plan.of(corpus, queries, warmUp, clients, Duration.ofSeconds(seconds));
    if (knnNode != null && ourNode != null) {
      new Rivalry(plan).print(ourNode, knnNode);
      return;
    }
    try (var cluster = new DevCluster(options)) {
      System.err.println("Starting the cluster in " + home);
      cluster.start();
      if (knnNode != null) {
        new Rivalry(plan).print(cluster.http(0), knnNode);
      } else {
        measure(plan, cluster, home);
      }
    }
    IOUtils.rm(home);
  }

  private static @Nullable Http nodeAt(@Nullable URI address, String option) {
    if (address != null && (address.getHost() == null || !"http".equals(address.getScheme()))) {
      throw new IllegalArgumentException(option + " must be like http://127.0.0.1:9200");
    }
    return address == null ? null : new Http(address);
  }

  private void measure(Plan plan, DevCluster cluster, Path home)
      throws IOException, InterruptedException {
    Corpus corpus = plan.documents().corpus();
    var graph = ClusterIndex.create(cluster.http(0), Dialect.UG, plan.documents(), nodes);
    var indexes = new IndexCache(home.resolve("embedded"), IndexCache.Rebuild.ALWAYS);
    try (Index embedded = indexes.open(Recipe.ours(corpus, Layout.ONE_SEGMENT));
        var flat = ClusterIndex.create(cluster.http(0), Dialect.FLAT, plan.documents(), nodes)) {
      Cost graphCost = graph.load();
      Cost flatCost = flat.load();
      Report.table(corpus.name(), "Index | Bytes a document | CPU ms a document");
      printCost("Cluster, derived source", graphCost, corpus);
      printCost("Cluster, `flat`, stored source", flatCost, corpus);
      printCost(
          "Embedded", new Cost(embedded.build().cpuSeconds(), embedded.build().bytes()), corpus);
      new Latencies(plan, graph, flat, embedded).print();
    }
    new Outage(plan, cluster, nodes, graph).print();
  }

  private static void printCost(String index, Cost cost, Corpus corpus) {
    Report.line(
        "| %s | %,d | %.2f |",
        index, cost.bytes() / corpus.size(), cost.cpuSeconds() * 1000 / corpus.size());
  }
}
