package io.luceneug.packaging;

import java.nio.file.Path;

/** Where the project's files are. Maven and IDEs run a module's tests in the module's folder. */
final class Repository {
  static final Path ROOT = Path.of("").toAbsolutePath().getParent();

  private Repository() {}
}
