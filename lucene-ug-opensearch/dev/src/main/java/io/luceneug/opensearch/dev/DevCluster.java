package io.luceneug.opensearch.dev;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** OpenSearch nodes on loopback, each loading the plugin from its built zip. */
public final class DevCluster implements AutoCloseable {
  private static final Duration START_LIMIT = Duration.ofMinutes(5);
  private static final Duration POLL = Duration.ofMillis(100);

  private final ClusterOptions options;
  private final Distribution distribution = Distribution.built();
  private final Map<Integer, NodeProcess> running = new ConcurrentSkipListMap<>();

  /** Prepares the home folder. No node runs until {@link #start}. */
  public DevCluster(ClusterOptions options) throws IOException {
    this.options = options;
    requireFree(options.port());
    Files.createDirectories(options.home().resolve("config"));
    Files.createDirectories(options.home().resolve("snapshots"));
    distribution.installPlugin(options.home());
  }

  /** Starts every node that is not running, and returns once all have joined one cluster. */
  public void start() throws IOException, InterruptedException {
    publishSeeds();
    for (int node = 0; node < options.nodes(); node++) {
      if (!running.containsKey(node)) {
        running.put(node, new NodeProcess(node, options, distribution));
      }
    }
    Instant deadline = Instant.now().plus(START_LIMIT);
    while (!formed()) {
      if (Instant.now().isAfter(deadline)) {
        throw new IOException("no cluster formed; see the logs under " + options.home());
      }
      Thread.sleep(POLL);
    }
  }

  private boolean formed() throws IOException {
    publishSeeds();
    for (NodeProcess node : running.values()) {
      if (!node.process().isAlive()) {
        throw new IOException("a node stopped while starting; see " + node.log());
      }
      if (node.address("http").isEmpty()) {
        return false;
      }
    }
    String health =
        "/_cluster/health?timeout=1s&cluster_manager_timeout=1s&wait_for_status=yellow"
            + "&wait_for_nodes="
            + options.nodes();
    for (int node : running.keySet()) {
      if (!http(node).send("GET", health, "").succeeded()) {
        return false;
      }
    }
    return true;
  }

  /** Nodes take any free transport port, and find each other by re-reading this file. */
  private void publishSeeds() throws IOException {
    List<String> seeds = new ArrayList<>();
    for (NodeProcess node : running.values()) {
      node.address("transport").ifPresent(seeds::add);
    }
    Path draft = Files.write(options.home().resolve("seeds.tmp"), seeds);
    Files.move(draft, options.home().resolve("config/unicast_hosts.txt"), ATOMIC_MOVE);
  }

  private static void requireFree(int port) throws IOException {
    try {
      new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
    } catch (BindException e) {
      throw new IOException("cannot listen on port " + port + "; choose another with --port", e);
    }
  }

  /** A client of a running node, numbered from 0. */
  public Http http(int node) throws IOException {
    return new Http(URI.create("http://" + node(node).address("http").orElseThrow()));
  }

  /** Kills a node as {@code kill -9} would. */
  public void kill(int node) throws IOException, InterruptedException {
    node(node).process().destroyForcibly().waitFor();
    running.remove(node);
    publishSeeds();
  }

  /** Returns when no node is left. */
  void awaitExit() throws InterruptedException {
    for (NodeProcess node : running.values()) {
      node.process().waitFor();
    }
  }

  private NodeProcess node(int number) {
    NodeProcess node = running.get(number);
    if (node == null) {
      throw new IllegalStateException("node " + number + " is not running");
    }
    return node;
  }

  /** Stops every node in good order. {@link #start} brings them back with their data. */
  @Override
  public void close() {
    running.values().forEach(node -> node.process().destroy());
    try {
      for (NodeProcess node : running.values()) {
        node.awaitExit();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    running.clear();
  }
}
