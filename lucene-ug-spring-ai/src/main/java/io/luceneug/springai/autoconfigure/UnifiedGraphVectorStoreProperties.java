package io.luceneug.springai.autoconfigure;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The store's settings, which {@code spring-configuration-metadata.json} describes to editors.
 *
 * @param directory not a {@code Path}, which Spring would look for on the class path first
 */
@ConfigurationProperties(UnifiedGraphVectorStoreProperties.PREFIX)
record UnifiedGraphVectorStoreProperties(
    @Nullable String directory,
    @Nullable String startKey,
    @Nullable String endKey,
    @Nullable String tenantKey,
    @Nullable String versionKey,
    @Nullable String modelName,
    @Nullable Duration halfLife,
    boolean decayFromStart,
    boolean hybrid) {
  static final String PREFIX = "spring.ai.vectorstore.lucene-ug";

  UnifiedGraphVectorStoreProperties {
    if (directory != null && directory.isBlank()) {
      throw new IllegalArgumentException(
          PREFIX + ".directory is blank; name one, or leave it out for a store in memory");
    }
    if ((startKey == null) != (endKey == null)) {
      throw new IllegalArgumentException(
          PREFIX + " needs both start-key and end-key, or neither; for points, give one key twice");
    }
    if (halfLife != null && startKey == null) {
      throw new IllegalArgumentException(
          PREFIX + ".half-life needs start-key and end-key, to tell an age");
    }
    if (decayFromStart && halfLife == null) {
      throw new IllegalArgumentException(PREFIX + ".decay-from-start needs half-life");
    }
  }
}
