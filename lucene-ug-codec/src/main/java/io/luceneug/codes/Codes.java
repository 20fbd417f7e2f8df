package io.luceneug.codes;

/**
 * Where one field's codes lie. Each vector has two: a sketch of one bit a dimension, at its
 * position in the key tree's order, and a finer row, at its node.
 *
 * @param centroid rotated
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Codes(RowLayout layout, float[] centroid, long rowsOffset, long sketchesOffset) {
  public Codes {
    // A mean is no longer than the longest vector, but for rounding.
    if (!(Residuals.squaredNorm(centroid) <= 2 * Residuals.MAX_SQUARED_NORM)) {
      throw new IllegalArgumentException("a centroid that is too long, or not a number");
    }
  }

  public long rowBytes(int size) {
    return (long) size * layout.bytes();
  }

  public long sketchBytes(int size) {
    return Sketches.bytes(layout.dimension(), size);
  }
}
