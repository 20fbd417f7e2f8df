package io.luceneug.bench.comparison;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The average of ratios, in which twice as fast and half as fast cancel. */
public final class GeometricMean {
  private GeometricMean() {}

  public static <T> double of(List<T> items, ToDoubleFunction<T> ratio) {
    return Math.exp(items.stream().mapToDouble(ratio).map(Math::log).average().orElseThrow());
  }
}
