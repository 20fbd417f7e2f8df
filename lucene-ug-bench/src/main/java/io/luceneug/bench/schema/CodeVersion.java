package io.luceneug.bench.schema;

import io.luceneug.bench.data.Fingerprint;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.util.Version;

/** Fingerprints the classes of a module, so that packaging them again changes nothing. */
final class CodeVersion {
  /** The files may be replaced during a long run, but the loaded classes are not. */
  private static final Map<Class<?>, String> LOADED = new HashMap<>();

  private CodeVersion() {}

  /** Of the jar or folder that {@code member} was loaded from. */
  static synchronized String of(Class<?> member) throws IOException {
    String version = LOADED.get(member);
    if (version == null) {
      String location = member.getProtectionDomain().getCodeSource().getLocation().toString();
      version = of(Path.of(URI.create(location)));
      LOADED.put(member, version);
    }
    return version;
  }

  static String of(Path jarOrFolder) throws IOException {
    if (Files.isDirectory(jarOrFolder)) {
      return ofClassesUnder(jarOrFolder);
    }
    try (FileSystem jar = FileSystems.newFileSystem(jarOrFolder)) {
      return ofClassesUnder(jar.getPath("/"));
    }
  }

  private static String ofClassesUnder(Path root) throws IOException {
    var fingerprint = new Fingerprint().add(Version.LATEST.toString());
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".class")).sorted().toList()) {
        fingerprint.add(Files.readAllBytes(file));
      }
    }
    return fingerprint.finish();
  }
}
