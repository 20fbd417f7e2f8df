package io.luceneug.testing;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Distributions of intervals, over the points from 0 to {@link #RANGE}. */
public enum Spans {
  /** Between two points drawn evenly. */
  UNIFORM,
  POINTS,
  /** With only five distinct endpoints. */
  TIES,
  /** Mostly without a start or without an end. */
  OPEN_ENDED,
  /** Placed by the vector's first value, so that a window's matches lie together. */
  CORRELATED,
  ALL_EQUAL;

  public static final int RANGE = 10_000;

  public static Spans any(Random random) {
    return RandomPicks.randomFrom(random, values());
  }

  public Span next(float[] vector, Random random) {
    long one = random.nextInt(RANGE);
    long other = random.nextInt(RANGE);
    return switch (this) {
      case UNIFORM -> Span.between(one, other);
      case POINTS -> new Span(one, one);
      case TIES -> Span.between(one / 2000 * 2000 + 1000, other / 2000 * 2000 + 1000);
      case OPEN_ENDED ->
          Span.between(
              one,
              switch (random.nextInt(4)) {
                case 0 -> other;
                case 1 -> Long.MIN_VALUE;
                default -> Long.MAX_VALUE;
              });
      case CORRELATED -> {
        long middle = (long) (RANGE * (0.5 + 2.2 * vector[0]));
        yield new Span(middle - one / 4, middle + other / 4);
      }
      case ALL_EQUAL -> new Span(4000, 6000);
    };
  }

  /** Returns up to so many intervals, or none. Most are short, and they may overlap or repeat. */
  public static List<Span> set(int most, Random random) {
    List<Span> spans = new ArrayList<>();
    for (int count = random.nextInt(most + 1); spans.size() < count; ) {
      long start = random.nextInt(RANGE);
      spans.add(
          switch (random.nextInt(12)) {
            case 0 -> spans.isEmpty() ? new Span(start, start) : spans.getFirst();
            case 1 -> random.nextInt(8) == 0 ? Span.ALL : OPEN_ENDED.next(null, random);
            default -> new Span(start, start + random.nextInt(RANGE / 20));
          });
    }
    return spans;
  }

  /** Returns rows with consecutive ids. */
  public List<Row> rows(int firstId, int count, Vectors vectors, Random random) {
    List<Row> rows = new ArrayList<>();
    for (int id = firstId; id < firstId + count; id++) {
      float[] vector = vectors.next(random);
      rows.add(new Row(id, vector, next(vector, random)));
    }
    return rows;
  }
}
