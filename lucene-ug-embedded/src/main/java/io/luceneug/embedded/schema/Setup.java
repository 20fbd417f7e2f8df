package io.luceneug.embedded.schema;

import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.MetadataKeys;
import org.jspecify.annotations.Nullable;

/**
 * The settings that a store keeps for good, once it has been opened with them.
 *
 * @param hasWords whether the words of every text are indexed
 * @param modelName the user's name for the model that made the embeddings, if any
 */
public record Setup(MetadataKeys keys, boolean hasWords, @Nullable String modelName) {
  /**
   * Returns a stored setup with whatever else is asked for on opening it.
   *
   * @param place names the directory in errors
   * @throws IllegalArgumentException if the two disagree
   */
  public Setup with(Setup asked, String place) {
    IntervalKeys interval = keys.interval();
    if (asked.keys.interval() != null && !asked.keys.interval().equals(interval)) {
      throw refuse(place, interval == null ? "no interval" : interval, asked.keys.interval());
    }
    return new Setup(
        new MetadataKeys(
            interval,
            agreed("tenantKey", keys.tenant(), asked.keys.tenant(), place),
            agreed("versionKey", keys.version(), asked.keys.version(), place)),
        hasWords || asked.hasWords,
        agreed("modelName", modelName, asked.modelName, place));
  }

  private static @Nullable String agreed(
      String setting, @Nullable String stored, @Nullable String asked, String place) {
    if (stored != null && asked != null && !stored.equals(asked)) {
      throw refuse(place, setting + "(\"" + stored + "\")", setting + "(\"" + asked + "\")");
    }
    return stored == null ? asked : stored;
  }

  private static IllegalArgumentException refuse(String place, Object stored, Object asked) {
    return new IllegalArgumentException(
        "%s holds a store that was made with %s, so it cannot be opened with %s; use a new directory"
            .formatted(place, stored, asked));
  }
}
