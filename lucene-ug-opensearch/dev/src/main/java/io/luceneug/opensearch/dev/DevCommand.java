package io.luceneug.opensearch.dev;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bin/opensearch-dev}. Scripts wait for the word "ready", so no other line may have it. */
@Command(
    name = "bin/opensearch-dev",
    description = "Runs OpenSearch nodes with the plugin, on 127.0.0.1 only, until interrupted.",
    footer = "%nTo measure a cluster, see: bin/opensearch-dev bench --help",
    showDefaultValues = true,
    sortOptions = false)
final class DevCommand implements Callable<Integer> {
  @Option(names = "--nodes", paramLabel = "N", description = "Nodes, each in its own process.")
  int nodes = 1;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The first node's HTTP port; the others take the next free ones. 0: any.")
  int port = 9200;

  @Option(
      names = "--home",
      paramLabel = "DIR",
      description = "Keeps data and logs here between runs. Without it they are deleted on exit.")
  @Nullable Path home;

  @Option(names = "--heap", paramLabel = "SIZE", description = "Each node's heap.")
  String heap = "1g";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  private volatile boolean stopping;
  private volatile boolean failed;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new DevCommand()).execute(arguments));
  }

  @Override
  public Integer call() throws InterruptedException {
    try {
      run();
      return report("every node has stopped", CommandLine.ExitCode.SOFTWARE);
    } catch (IllegalArgumentException e) {
      return report(e.getMessage(), CommandLine.ExitCode.USAGE);
    } catch (FileSystemException e) {
      return report("cannot use the path " + e.getMessage(), CommandLine.ExitCode.SOFTWARE);
    } catch (IOException e) {
      return report(e.getMessage(), CommandLine.ExitCode.SOFTWARE);
    }
  }

  private void run() throws IOException, InterruptedException {
    if (!heap.matches("[1-9][0-9]*[mMgG]")) {
      throw new IllegalArgumentException("--heap must be a size such as 512m or 2g");
    }
    Path folder = home != null ? home : ClusterOptions.temporaryHome();
    var options = new ClusterOptions(folder, nodes, port, ClusterOptions.fullSpeed(heap));
    var cluster = new DevCluster(options);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(cluster, folder)));

    System.err.printf("Starting %s node(s), with data and logs in %s%n", nodes, folder);
    cluster.start();
    List<String> addresses = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      addresses.add(cluster.http(node).node().toString());
    }
    System.out.println("OpenSearch is ready at " + String.join(" ", addresses));
    cluster.awaitExit();
  }

  private int report(@Nullable String problem, int exitCode) {
    if (!stopping) {
      failed = true;
      System.err.println("opensearch-dev: " + problem);
    }
    return exitCode;
  }

  /** After a failure the folder stays, for its logs. */
  private void stop(DevCluster cluster, Path folder) {
    stopping = true;
    cluster.close();
    if (failed) {
      return;
    }
    try {
      if (home == null) {
        IOUtils.rm(folder);
      }
      System.err.println("Stopped.");
    } catch (IOException e) {
      System.err.println("opensearch-dev: " + e.getMessage());
    }
  }
}
