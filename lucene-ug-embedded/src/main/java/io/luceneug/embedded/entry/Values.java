package io.luceneug.embedded.entry;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells which values metadata may hold. */
public final class Values {
  /** Keeps a list that holds itself from overflowing the stack. */
  private static final int MOST_DEPTH = 64;

  private Values() {}

  /**
   * Returns a value that the store can keep, and that shares nothing mutable with the given one. An
   * enum becomes its name, a collection or an array a list, and an object of any other unknown
   * class its string.
   *
   * @throws IllegalArgumentException with the end of a sentence, if there is none
   */
  public static Object copyOf(Object value) {
    return copyOf(value, 0);
  }

  @SuppressWarnings("JavaUtilDate") // Users' metadata has them.
  private static Object copyOf(Object value, int depth) {
    if (depth > MOST_DEPTH) {
      throw new IllegalArgumentException("nests more than " + MOST_DEPTH + " lists and maps");
    }
    return switch (value) {
      case Object scalar when ValueFormat.isImmutableScalar(scalar) -> scalar;
      case Date date -> new Date(date.getTime());
      case Enum<?> constant -> constant.name();
      case Object array when array.getClass().isArray() -> copyOf(elementsOf(array), depth);
      case Collection<?> items -> {
        List<@Nullable Object> copy = new ArrayList<>();
        items.forEach(item -> copy.add(copyOfPart(item, depth)));
        yield copy;
      }
      case Map<?, ?> pairs -> {
        Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
        pairs.forEach((key, item) -> copy.put(copyOfPart(key, depth), copyOfPart(item, depth)));
        yield copy;
      }
      default -> stringOf(value);
    };
  }

  private static List<@Nullable Object> elementsOf(Object array) {
    var elements = new @Nullable Object[Array.getLength(array)];
    Arrays.setAll(elements, i -> Array.get(array, i));
    return Arrays.asList(elements);
  }

  private static String stringOf(Object value) {
    String text = value.toString();
    if (text == null) {
      throw new IllegalArgumentException(
          "holds a " + value.getClass().getTypeName() + ", whose toString() returns null");
    }
    return text;
  }

  private static @Nullable Object copyOfPart(@Nullable Object part, int depth) {
    return part == null ? null : copyOf(part, depth + 1);
  }

  /** Returns the nearest {@code Integer}, {@code Long}, {@code Float} or {@code Double}. */
  public static Number plain(Number number) {
    return switch (number) {
      case Integer same -> same;
      case Long same -> same;
      case Float same -> same;
      case Byte small -> Integer.valueOf(small);
      case Short small -> Integer.valueOf(small);
      case BigInteger big -> plain(new BigDecimal(big));
      case BigDecimal big when big.compareTo(BigDecimal.valueOf(big.longValue())) == 0 ->
          Long.valueOf(big.longValue());
      default -> Double.valueOf(number.doubleValue());
    };
  }
}
