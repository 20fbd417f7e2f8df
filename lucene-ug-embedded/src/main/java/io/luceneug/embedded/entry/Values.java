package io.luceneug.embedded.entry;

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
   * enum becomes its name, and a collection or an array of objects a list.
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
      case Object[] array -> copyOf(Arrays.asList(array), depth);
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
      default ->
          throw new IllegalArgumentException(
              "holds a %s, which the store cannot keep; give a string, a number, a boolean, a UUID, a time, or a list or map of those"
                  .formatted(value.getClass().getTypeName()));
    };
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
