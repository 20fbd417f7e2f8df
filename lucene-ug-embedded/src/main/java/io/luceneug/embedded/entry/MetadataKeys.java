package io.luceneug.embedded.entry;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The metadata keys that have a meaning to a store. Each is null if the store has none.
 *
 * <p>The tenant key and the version key hold a <em>name</em>: a string that is not blank, or a UUID
 * or a finite number, which stands for its spelling. A store that took such a key late may hold
 * other values under it, and those name nothing.
 */
public record MetadataKeys(
    @Nullable IntervalKeys interval, @Nullable String tenant, @Nullable String version) {
  public Address addressOf(Entry entry) {
    return new Address(tenantOf(entry), entry.id());
  }

  public @Nullable String tenantOf(Entry entry) {
    return nameUnder(tenant, entry);
  }

  /** Returns the name that the entry has in common with its earlier and later versions. */
  public @Nullable String historyOf(Entry entry) {
    return nameUnder(version, entry);
  }

  private static @Nullable String nameUnder(@Nullable String key, Entry entry) {
    return switch (key == null ? null : entry.metadata().get(key)) {
      case String text when !text.isBlank() -> text;
      case UUID uuid -> uuid.toString();
      case Number number when Double.isFinite(number.doubleValue()) ->
          new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
      case null, default -> null;
    };
  }

  /**
   * Checks an entry that a user gives.
   *
   * @throws IllegalArgumentException if its tenant key or its version key holds no name
   */
  public void checkNames(Entry entry) {
    checkName(tenant, entry);
    checkName(version, entry);
  }

  private static void checkName(@Nullable String key, Entry entry) {
    Object value = key == null ? null : entry.metadata().get(key);
    if (value != null && nameUnder(key, entry) == null) {
      throw Entry.refuse(
          entry.id(),
          "its \"%s\" is the %s \"%.100s\"; give a string that is not blank, a number or a UUID"
              .formatted(key, value.getClass().getSimpleName(), value));
    }
  }

  /**
   * Returns the entry with a name under a key.
   *
   * @throws IllegalArgumentException if it has another value there
   */
  public static Entry named(Entry entry, String key, String name) {
    Object value = entry.metadata().get(key);
    if (value == null) {
      return entry.with(key, name);
    }
    if (!name.equals(nameUnder(key, entry))) {
      throw Entry.refuse(
          entry.id(),
          "its \"%s\" is \"%.100s\", but this call is for \"%.100s\"".formatted(key, value, name));
    }
    return entry;
  }

  /**
   * Returns an entry that takes over from another, with that one's tenant if it has any.
   *
   * @throws IllegalArgumentException if it names another
   */
  public Entry withTenantOf(Entry old, Entry entry) {
    String name = tenantOf(old);
    if (tenant == null || name == null) {
      return entry;
    }
    return entry.metadata().containsKey(tenant)
        ? named(entry, tenant, name)
        : entry.with(tenant, Objects.requireNonNull(old.metadata().get(tenant)));
  }

  /**
   * Checks that the keys can serve together.
   *
   * @throws IllegalStateException if they cannot
   */
  public void checkTheyFit() {
    if (version != null && (interval == null || interval.isPoint())) {
      throw new IllegalStateException(
          "a versionKey needs interval(startKey, endKey) with two keys, to tell when a version holds");
    }
    for (String key : new @Nullable String[] {tenant, version}) {
      if (key != null && ((interval != null && interval.includes(key)) || isBoth(key))) {
        throw new IllegalStateException(
            "\"%s\" cannot be more than one of the tenant key, the version key and the interval's keys"
                .formatted(key));
      }
    }
  }

  private boolean isBoth(String key) {
    return key.equals(tenant) && key.equals(version);
  }
}
