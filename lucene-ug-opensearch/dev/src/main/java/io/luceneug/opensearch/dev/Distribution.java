package io.luceneug.opensearch.dev;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.lucene.util.IOUtils;

/** What the build left for running a node: OpenSearch's class path, and the plugin's zip. */
record Distribution(String classPath, Path pluginZip) {

  static Distribution built() throws IOException {
    Path code = locationOfThisCode();
    Path target = code.resolve("..").normalize();
    try (InputStream zipName = Distribution.class.getResourceAsStream("plugin-zip.txt")) {
      String name = new String(Objects.requireNonNull(zipName).readAllBytes(), UTF_8).strip();
      return new Distribution(
          code + File.pathSeparator + Files.readString(target.resolve("node-classpath.txt")),
          target.resolve("../../target").resolve(name).normalize());
    }
  }

  /** Unpacks the zip where {@code opensearch-plugin install} would, replacing an older copy. */
  void installPlugin(Path home) throws IOException {
    Path plugin = home.resolve("plugins/lucene-ug");
    IOUtils.rm(plugin);
    Files.createDirectories(plugin);
    try (FileSystem zip = FileSystems.newFileSystem(pluginZip);
        var entries = Files.newDirectoryStream(zip.getPath("/"))) {
      for (Path entry : entries) {
        Files.copy(entry, plugin.resolve(entry.getFileName().toString()));
      }
    }
  }

  private static Path locationOfThisCode() throws IOException {
    try {
      return Path.of(NodeProcess.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }
}
