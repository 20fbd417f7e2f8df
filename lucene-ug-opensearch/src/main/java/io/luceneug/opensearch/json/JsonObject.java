package io.luceneug.opensearch.json;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.NumberFieldMapper.NumberType;

/**
 * An object from a request, read by key. A null is the same as an absent key, and every mistake is
 * an {@link IllegalArgumentException} that names the key.
 */
public record JsonObject(Map<?, ?> members) {

  /** Checks that {@code value} is an object, or null, with no key outside {@code keys}. */
  public static JsonObject of(String name, @Nullable Object value, List<String> keys) {
    if (value == null) {
      return new JsonObject(Map.of());
    }
    if (!(value instanceof Map<?, ?> members)) {
      throw notAnObject(name, keys);
    }
    for (Object key : members.keySet()) {
      requireKnown(name, key, keys);
    }
    return new JsonObject(members);
  }

  public static IllegalArgumentException notAnObject(String name, List<String> keys) {
    return new IllegalArgumentException("[" + name + "] must be an object with keys from " + keys);
  }

  public static void requireKnown(String name, Object key, List<String> keys) {
    if (!keys.contains(key)) {
      throw new IllegalArgumentException(
          "unknown parameter [" + key + "] in [" + name + "]; expected one of " + keys);
    }
  }

  public @Nullable Object get(String key) {
    return members.get(key);
  }

  public boolean has(String key) {
    return get(key) != null;
  }

  public JsonObject object(String key, String... keys) {
    return of(key, get(key), List.of(keys));
  }

  public @Nullable String text(String key) {
    Object value = get(key);
    if (value instanceof Map<?, ?> || value instanceof List<?>) {
      throw new IllegalArgumentException("[" + key + "] must be a single value");
    }
    return value == null ? null : JsonValues.text(value);
  }

  public @Nullable Integer integer(String key, int min, int max) {
    String text = text(key);
    return text == null ? null : integer(key, text, min, max);
  }

  public static int integer(String key, Object value, int min, int max) {
    String rule = "[%s] must be a whole number from %s to %s, but was [%s]";
    try {
      long number = NumberType.LONG.parse(value, false).longValue();
      if (number >= min && number <= max) {
        return (int) number;
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(rule.formatted(key, min, max, value), e);
    }
    throw new IllegalArgumentException(rule.formatted(key, min, max, value));
  }

  public @Nullable Float decimal(String key) {
    String text = text(key);
    try {
      return text == null ? null : NumberType.FLOAT.parse(text, false).floatValue();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "[" + key + "] must be a finite number, but was [" + text + "]", e);
    }
  }

  public boolean flag(String key, boolean ifAbsent) {
    String text = text(key);
    if (text != null && !text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException(
          "[" + key + "] must be true or false, but was [" + text + "]");
    }
    return text == null ? ifAbsent : text.equals("true");
  }
}
