package io.luceneug.store;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Where an array of fixed-width integers lies in the data file. Unlike {@code DirectWriter} it
 * packs to any width, which saves up to a seventh of the edges, and it reads all widths with the
 * same few instructions.
 *
 * @param offset the position of the first byte
 * @param count the number of values
 * @param bits the width of each: up to 56, so that one long holds it wherever it starts, or 64
 * @param base what has been subtracted from each
 */
public record Column(long offset, long count, int bits, long base) {
  private static final int MAX_UNALIGNED_BITS = Long.SIZE - Byte.SIZE;

  long get(RandomAccessInput data, long index) throws IOException {
    long bit = index * bits;

    return base + (data.readLong(offset + (bit >>> 3)) >>> (bit & 7) & mask());
  }

  long mask() {
    return bits == Long.SIZE ? -1L : (1L << bits) - 1;
  }

  /**
   * Copies the bytes of a run of values, and returns the bit of the first byte at which it begins.
   */
  int copy(RandomAccessInput data, long first, int length, byte[] out) throws IOException {
    long firstBit = first * bits;
    int bit = (int) (firstBit & 7);
    data.readBytes(offset + (firstBit >>> 3), out, 0, (bit + length * bits + 7) >>> 3);
    return bit;
  }

  /** Reads the start, middle and end of a run of values, to pull it into the processor's cache. */
  int touch(RandomAccessInput data, long first, int length) throws IOException {
    long start = offset + ((first * bits) >>> 3);
    int bytes = (length * bits) >>> 3;
    return data.readByte(start) + data.readByte(start + bytes / 2) + data.readByte(start + bytes);
  }

  /** Returns the length, which ends in padding so that any value can be read as a long. */
  public long bytes() {
    return (count * bits / Long.SIZE + 2) * Long.BYTES;
  }

  public void writeTo(DataOutput meta) throws IOException {
    meta.writeVLong(offset);
    meta.writeVLong(count);
    meta.writeByte((byte) bits);
    meta.writeLong(base);
  }

  /** Reads a column's place, which must be inside the file and hold a count in the given range. */
  static Column read(DataInput meta, long minCount, long maxCount, long dataLength)
      throws IOException {
    Column column =
        new Column(meta.readVLong(), meta.readVLong(), meta.readByte(), meta.readLong());
    if (column.count < minCount
        || column.count > maxCount
        || column.bits < 0
        || (column.bits > MAX_UNALIGNED_BITS && column.bits != Long.SIZE)
        || column.offset < 0
        || column.offset > dataLength - column.bytes()) {
      throw new CorruptIndexException(
          "invalid " + column + " in a data file of " + dataLength + " bytes", meta);
    }
    return column;
  }

  /** Appends one column to the data file. */
  public static final class Writer {
    private final IndexOutput data;
    private final long offset;
    private final int bits;
    private final long base;
    private long count;
    private long pending;
    private int pendingBits;

    /** Starts a column of values from {@code min} to {@code max}. */
    public Writer(IndexOutput data, long min, long max) {
      this.data = data;
      offset = data.getFilePointer();
      base = min;
      int needed = Long.SIZE - Long.numberOfLeadingZeros(max - min);
      bits = needed > MAX_UNALIGNED_BITS ? Long.SIZE : needed;
    }

    public void add(long value) throws IOException {
      long packed = value - base;
      count++;
      pending |= packed << pendingBits;
      pendingBits += bits;
      if (pendingBits >= Long.SIZE) {
        data.writeLong(pending);
        pendingBits -= Long.SIZE;
        pending = pendingBits == 0 ? 0 : packed >>> (bits - pendingBits);
      }
    }

    public Column finish() throws IOException {
      data.writeLong(pending);
      data.writeLong(0);
      return new Column(offset, count, bits, base);
    }
  }
}
