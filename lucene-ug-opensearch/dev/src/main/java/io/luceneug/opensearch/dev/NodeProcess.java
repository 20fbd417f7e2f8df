package io.luceneug.opensearch.dev;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A node in a process of its own. Nodes cannot share a JVM: Lucene's registry of formats is static,
 * so all would read segments with the first node's copy of the plugin's classes.
 */
final class NodeProcess {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int STOP_SECONDS = 30;

  /** How far a node after the first may look for a free HTTP port. */
  private static final int PORT_RANGE = 100;

  private final Path folder;
  private final Process process;

  NodeProcess(int number, ClusterOptions options, Distribution distribution) throws IOException {
    folder = Files.createDirectories(options.home().resolve(name(number)));
    Files.deleteIfExists(folder.resolve("http.ports"));
    Files.deleteIfExists(folder.resolve("transport.ports"));

    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--enable-native-access=ALL-UNNAMED");
    command.add("-Djava.net.preferIPv4Stack=true");
    command.addAll(options.jvmFlags());
    command.addAll(List.of("-cp", distribution.classPath(), NodeMain.class.getName()));
    command.addAll(settings(number, options));
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile()))
            .start();
  }

  private List<String> settings(int number, ClusterOptions options) {
    String everyNode =
        IntStream.range(0, options.nodes())
            .mapToObj(NodeProcess::name)
            .collect(Collectors.joining(","));
    return List.of(
        "cluster.name=lucene-ug-dev",
        "node.name=" + name(number),
        "path.home=" + options.home(),
        "path.data=" + folder.resolve("data"),
        "path.logs=" + folder,
        "path.repo=" + options.home().resolve("snapshots"),
        "network.host=" + LOOPBACK,
        "http.port=" + httpPorts(number, options.port()),
        "transport.port=0",
        "node.portsfile=true",
        "logger.level=info",
        // With no provider named, a node would also try to join whatever is on ports 9300-9305.
        "discovery.seed_providers=file",
        "discovery.initial_state_timeout=0s",
        "cluster.initial_cluster_manager_nodes=" + everyNode,
        // A nearly full laptop disk would otherwise make every index read-only.
        "cluster.routing.allocation.disk.threshold_enabled=false");
  }

  private static String httpPorts(int number, int first) {
    return first == 0 || number == 0
        ? Integer.toString(first)
        : (first + number) + "-" + Math.min(first + PORT_RANGE, ClusterOptions.MAX_PORT);
  }

  private static String name(int number) {
    return "node-" + (number + 1);
  }

  /** The host and port of {@code http} or {@code transport}, once the node listens. */
  Optional<String> address(String protocol) throws IOException {
    Path file = folder.resolve(protocol + ".ports");
    return Files.exists(file) ? Files.readAllLines(file).stream().findFirst() : Optional.empty();
  }

  Path log() {
    return folder.resolve("node.log");
  }

  Process process() {
    return process;
  }

  /** Waits for a node that was told to stop, and kills it if that takes too long. */
  void awaitExit() throws InterruptedException {
    if (!process.waitFor(STOP_SECONDS, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
    }
  }
}
