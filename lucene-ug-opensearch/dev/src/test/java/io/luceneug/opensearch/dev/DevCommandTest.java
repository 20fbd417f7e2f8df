package io.luceneug.opensearch.dev;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class DevCommandTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Process launch(String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Djava.io.tmpdir=" + temporary.getRoot());
    command.addAll(List.of("-cp", Distribution.built().classPath(), DevCommand.class.getName()));
    command.addAll(List.of(arguments));
    var launcher = new ProcessBuilder(command).redirectErrorStream(true);
    launcher.environment().put("JDK_JAVA_OPTIONS", String.join(" ", ClusterCase.QUICK_START));
    return launcher.start();
  }

  @Test(timeout = 600_000)
  public void itSaysWhenItAnswersAndLeavesNothingBehind() throws Exception {
    Process launcher = launch("--nodes", "1", "--port", "0");
    List<ProcessHandle> nodes;
    try {
      BufferedReader output = launcher.inputReader(UTF_8);
      String line;
      do {
        line = output.readLine();
        assertNotNull("it ended without a line that says ready", line);
      } while (!line.contains("ready"));
      var http = new Http(URI.create(line.substring(line.indexOf("http://"))));
      assertTrue(http.send("GET", "/_cat/plugins", "").body().contains("lucene-ug"));
      assertEquals("127.0.0.1\n", http.send("GET", "/_cat/nodes?h=ip", "").body());
      nodes = launcher.children().toList();
    } finally {
      launcher.destroy();
      launcher.waitFor();
    }
    assertEquals(1, nodes.size());
    assertFalse(nodes.getFirst().isAlive());
    assertEquals(List.of(), List.of(temporary.getRoot().list()));
  }

  @Test
  public void aTakenPortOrABadOptionIsNamed() throws Exception {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertFails(1, "port " + taken.getLocalPort(), "--port=" + taken.getLocalPort());
    }
    assertFails(2, "--nodes", "--nodes=0");
    assertFails(2, "--heap", "--heap=lots");
  }

  private void assertFails(int exitCode, String cause, String argument) throws Exception {
    Process launcher = launch(argument);
    String output = new String(launcher.getInputStream().readAllBytes(), UTF_8);
    assertEquals(output, exitCode, launcher.waitFor());
    assertTrue(output, output.contains(cause) && !output.contains("ready"));
  }
}
