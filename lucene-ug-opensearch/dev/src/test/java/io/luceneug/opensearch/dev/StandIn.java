package io.luceneug.opensearch.dev;

import io.luceneug.opensearch.standin.StandInCodec;
import io.luceneug.opensearch.standin.StandInPlugin;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.opensearch.Version;

/** Installs {@link StandInPlugin} from its compiled classes. */
final class StandIn {
  private StandIn() {}

  static void install(Path home) throws IOException {
    Path plugin = Files.createDirectories(home.resolve("plugins/stand-in"));
    Files.writeString(
        plugin.resolve("plugin-descriptor.properties"),
        """
        name=stand-in
        description=For the tests
        version=1
        java.version=21
        opensearch.version=%s
        classname=%s
        """
            .formatted(Version.CURRENT, StandInPlugin.class.getName()));
    String folder = StandInPlugin.class.getPackageName().replace('.', '/');
    try (FileSystem jar =
            FileSystems.newFileSystem(plugin.resolve("stand-in.jar"), Map.of("create", true));
        var classes = Files.newDirectoryStream(Path.of("target/test-classes", folder))) {
      Path target = Files.createDirectories(jar.getPath(folder));
      for (Path file : classes) {
        Files.copy(file, target.resolve(file.getFileName().toString()));
      }
      Path services = Files.createDirectories(jar.getPath("META-INF/services"));
      Files.writeString(services.resolve(Codec.class.getName()), StandInCodec.class.getName());
    }
  }
}
