package io.luceneug.opensearch.dev;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assume.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.Test;

public class ManualTest extends ClusterCase {
  private static final Pattern CURL_BLOCK = Pattern.compile("```sh\n(curl .*?)```", Pattern.DOTALL);

  @Test
  public void everyCurlLineSucceedsAndEverySearchHasHits() throws Exception {
    assumeTrue(new ProcessBuilder("sh", "-c", "command -v curl").start().waitFor() == 0);
    String manual = Files.readString(Path.of("../../docs/opensearch.md"));
    List<String> blocks = CURL_BLOCK.matcher(manual).results().map(m -> m.group(1)).toList();
    assertFalse(blocks.isEmpty());
    for (String block : blocks) {
      String script =
          "curl() { command curl --silent --noproxy '*' \"$@\"; }\n"
              + block.replace("localhost:9200", http.node().getAuthority());
      Process shell = new ProcessBuilder("sh", "-ec", script).redirectErrorStream(true).start();
      String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
      assertEquals(block + output, 0, shell.waitFor());
      assertFalse(block + output, output.contains("\"error\""));
      assertFalse(block + output, output.matches("(?s).*\"hits\" ?: ?\\[ ?].*|\\{ ?}\\s*"));
    }
  }
}
