package io.luceneug.opensearch.dev;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.LogManager;
import org.opensearch.Version;
import org.opensearch.common.logging.LogConfigurator;
import org.opensearch.common.settings.Settings;
import org.opensearch.env.Environment;
import org.opensearch.node.InternalSettingsPreparer;
import org.opensearch.node.Node;
import org.opensearch.node.NodeValidationException;
import org.opensearch.plugins.PluginInfo;
import org.opensearch.transport.Netty4ModulePlugin;

/**
 * One node's process. It takes settings as {@code key=value} arguments, and runs until its standard
 * input ends, so that it cannot outlive a launcher that was killed.
 */
final class NodeMain extends Node {
  /** A distribution has this in modules/. From Maven it is a plain jar on the class path. */
  private static final PluginInfo NETTY =
      new PluginInfo(
          "transport-netty4",
          "HTTP and transport",
          Version.CURRENT.toString(),
          Version.CURRENT,
          "21",
          Netty4ModulePlugin.class.getName(),
          List.of(),
          false);

  private NodeMain(Environment environment) {
    super(environment, List.of(NETTY), true);
  }

  public static void main(String[] arguments) {
    try {
      run(arguments);
      System.exit(0);
    } catch (Exception | LinkageError e) {
      // A node that failed halfway leaves threads that would keep the process alive.
      LogManager.getLogger(NodeMain.class).error("the node failed", e);
      System.exit(1);
    }
  }

  private static void run(String[] arguments) throws IOException, NodeValidationException {
    Settings.Builder builder = Settings.builder();
    for (String argument : arguments) {
      String[] setting = argument.split("=", 2);
      builder.put(setting[0], setting[1]);
    }
    Settings settings = builder.build();
    LogConfigurator.configureWithoutConfig(settings);
    Node node =
        new NodeMain(
            InternalSettingsPreparer.prepareEnvironment(settings, Map.of(), null, () -> "node"));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(node)));
    node.start();
    System.in.transferTo(OutputStream.nullOutputStream());
  }

  private static void stop(Node node) {
    try {
      node.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
