package io.luceneug.bench.data;

import java.util.function.IntFunction;

/**
 * Rows of float vectors, read on demand.
 *
 * @param source names the rows in messages
 * @param reader gives a row in an array that the caller may keep, from any thread
 */
public record Vectors(String source, int size, int dimension, IntFunction<float[]> reader) {
  /** The most that the codec takes. */
  public static final int MAX_DIMENSION = 4096;

  public float[] get(int row) {
    return reader.apply(row);
  }

  /** At most the first {@code count} rows. */
  public Vectors first(int count) {
    return new Vectors(source, Math.min(size, count), dimension, reader);
  }

  /** The given rows, renumbered from 0. */
  public Vectors select(int[] rows) {
    return new Vectors(source, rows.length, dimension, row -> get(rows[row]));
  }
}
