package io.luceneug.packaging;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.embedded.EmbeddedStore;
import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.springai.UnifiedGraphVectorStore;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The published modules, as they were built. */
final class Library {
  private static final List<URL> LOCATIONS =
      List.of(
          locationOf(UnifiedGraphCodec.class),
          locationOf(IntervalKnnQuery.class),
          locationOf(EmbeddedStore.class),
          locationOf(UnifiedGraphEmbeddingStore.class),
          locationOf(UnifiedGraphVectorStore.class));

  static final JavaClasses CLASSES = new ClassFileImporter().importUrls(LOCATIONS);

  static final List<ModuleDescriptor> MODULES = LOCATIONS.stream().map(Library::moduleAt).toList();

  /** The packages exported to everyone. */
  static final Set<String> API_PACKAGES =
      MODULES.stream()
          .flatMap(module -> module.exports().stream())
          .filter(export -> !export.isQualified())
          .map(ModuleDescriptor.Exports::source)
          .collect(Collectors.toUnmodifiableSet());

  private Library() {}

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static ModuleDescriptor moduleAt(URL location) {
    return ModuleFinder.of(Path.of(URI.create(location.toString())))
        .findAll()
        .iterator()
        .next()
        .descriptor();
  }
}
