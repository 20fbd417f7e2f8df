package io.luceneug.opensearch;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.NumberFieldMapper.NumberType;

/**
 * An object from a request, read by key. A null is the same as an absent key, and every mistake is
 * an {@link IllegalArgumentException} that names the key.
 */
record JsonObject(Map<?, ?> members) {

  /** Checks that {@code value} is an object, or null, with no key outside {@code keys}. */
  static JsonObject of(String name, @Nullable Object value, List<String> keys) {
    if (value == null) {
      return new JsonObject(Map.of());
    }
    if (!(value instanceof Map<?, ?> members)) {
      throw new IllegalArgumentException("[" + name + "] must be an object with keys from " + keys);
    }
    for (Object key : members.keySet()) {
      if (!keys.contains(key)) {
        throw new IllegalArgumentException(
            "unknown parameter [" + key + "] in [" + name + "]; expected one of " + keys);
      }
    }
    return new JsonObject(members);
  }

  @Nullable Object get(String key) {
    return members.get(key);
  }

  JsonObject object(String key, String... keys) {
    return of(key, get(key), List.of(keys));
  }

  @Nullable String text(String key) {
    Object value = get(key);
    if (value instanceof Map<?, ?> || value instanceof List<?>) {
      throw new IllegalArgumentException("[" + key + "] must be a single value");
    }
    return value == null ? null : value.toString();
  }

  @Nullable Integer integer(String key, int min, int max) {
    String text = text(key);
    return text == null ? null : integer(key, text, min, max);
  }

  static int integer(String key, Object value, int min, int max) {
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

  @Nullable Float decimal(String key) {
    String text = text(key);
    try {
      return text == null ? null : NumberType.FLOAT.parse(text, false).floatValue();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "[" + key + "] must be a finite number, but was [" + text + "]", e);
    }
  }

  boolean flag(String key) {
    String text = text(key);
    if (text != null && !text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException(
          "[" + key + "] must be true or false, but was [" + text + "]");
    }
    return "true".equals(text);
  }

  float[] floats(String key) {
    if (!(get(key) instanceof List<?> values)) {
      throw new IllegalArgumentException("[" + key + "] is required, as an array of numbers");
    }
    float[] floats = new float[values.size()];
    int i = 0;
    for (Object value : values) {
      if (!(value instanceof Number number) || !Float.isFinite(number.floatValue())) {
        throw new IllegalArgumentException(
            "[%s] must hold finite 32-bit numbers, but has [%s] at position %s"
                .formatted(key, value, i));
      }
      floats[i++] = number.floatValue();
    }
    return floats;
  }
}
