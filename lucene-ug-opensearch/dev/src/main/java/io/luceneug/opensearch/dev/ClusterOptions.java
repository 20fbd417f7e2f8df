package io.luceneug.opensearch.dev;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/**
 * How to run a local cluster.
 *
 * @param home holds the data, the logs and the snapshots
 * @param port the first node's HTTP port, which the others follow; 0 for any free ports
 * @param jvmFlags for each node's process
 */
public record ClusterOptions(Path home, int nodes, int port, List<String> jvmFlags) {
  static final int MAX_PORT = 65_535;
  private static final int MAX_NODES = 16;

  /** Refuses a number of nodes or a port that cannot work. */
  public ClusterOptions {
    if (nodes < 1 || nodes > MAX_NODES) {
      throw new IllegalArgumentException("--nodes must be from 1 to " + MAX_NODES);
    }
    if (port < 0 || port > MAX_PORT - nodes + 1) {
      throw new IllegalArgumentException("--port must be from 0 to " + (MAX_PORT - nodes + 1));
    }
    home = home.toAbsolutePath();
    jvmFlags = List.copyOf(jvmFlags);
  }

  /** Names a new folder among the temporary files, without creating it. */
  public static Path temporaryHome() {
    return Path.of(System.getProperty("java.io.tmpdir"), "lucene-ug-dev-" + UUID.randomUUID());
  }

  /** Flags for a node that is to run at full speed, with a heap such as {@code 1g}. */
  public static List<String> fullSpeed(String heap) {
    return List.of("-Xmx" + heap, "--add-modules=jdk.incubator.vector");
  }
}
