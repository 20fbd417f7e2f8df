package io.luceneug.codes;

/**
 * Where one field's codes lie: each vector's fine code at its node, and its 1-bit code at its
 * position in the key tree's order.
 */
public record Codes(FineLayout layout, long fineOffset, long slicedOffset) {
  public long fineBytes(int size) {
    return (long) size * layout.bytes();
  }

  public long slicedBytes(int size) {
    return SlicedCodes.bytes(layout.dimension(), size);
  }
}
