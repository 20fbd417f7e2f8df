package io.luceneug.bench.vectorfile;

import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Vectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * Where rows of equal length lie in a file.
 *
 * @param offset of the first row
 * @param prefixed whether each row begins with its dimension, as a 32-bit integer
 */
record MatrixLayout(
    long offset, long rows, long dimension, ElementType type, ByteOrder order, boolean prefixed) {
  /** A mapped buffer holds under 2 GB. */
  private static final int CHUNK_BYTES = 1 << 30;

  static void checkShape(Path file, long rows, long dimension) {
    if (dimension < 1 || dimension > Vectors.MAX_DIMENSION) {
      throw new InputException(
          file, "its header gives " + dimension + " dimensions, not 1 to " + Vectors.MAX_DIMENSION);
    }
    if (rows < 1 || rows > Integer.MAX_VALUE) {
      throw new InputException(file, "it has " + rows + " vectors, not 1 to " + Integer.MAX_VALUE);
    }
  }

  /** Maps the rows, so that a file of any size takes no heap. */
  Vectors map(Path file) throws IOException {
    checkShape(file, rows, dimension);
    int rowBytes = rowBytes();
    int chunkRows = CHUNK_BYTES / rowBytes;
    try (FileChannel channel = FileChannel.open(file)) {
      if (offset < 0 || offset > channel.size()) {
        throw new InputException(file, "its header puts the vectors outside it, at byte " + offset);
      }
      long needed = offset + rows * rowBytes;
      if (needed > channel.size()) {
        throw new InputException(
            file,
            "its header claims %d vectors of %d dimensions, which take %d bytes, but it has %d"
                .formatted(rows, dimension, needed, channel.size()));
      }
      var chunks = new ByteBuffer[(int) Math.ceilDiv(rows, chunkRows)];
      for (int i = 0; i < chunks.length; i++) {
        long start = offset + (long) i * chunkRows * rowBytes;
        long length = Math.min((long) chunkRows * rowBytes, needed - start);
        chunks[i] = channel.map(FileChannel.MapMode.READ_ONLY, start, length).order(order);
      }
      return new Vectors(
          file.toString(),
          (int) rows,
          (int) dimension,
          row -> read(file, row, chunks[row / chunkRows], (row % chunkRows) * rowBytes));
    }
  }

  /** Reads the rows from a buffer that holds them all. */
  Vectors wrap(Path file, ByteBuffer buffer) {
    if (offset + rows * rowBytes() > buffer.limit()) {
      throw new InputException(file, "its header claims more vectors than its data holds");
    }
    return new Vectors(
        file.toString(),
        (int) rows,
        (int) dimension,
        row -> read(file, row, buffer, (int) offset + row * rowBytes()));
  }

  private int rowBytes() {
    return (prefixed ? Integer.BYTES : 0) + (int) dimension * type.bytes;
  }

  private float[] read(Path file, int row, ByteBuffer chunk, int position) {
    if (prefixed && chunk.getInt(position) != dimension) {
      throw new InputException(
          file,
          "vector %d has %d dimensions, but the first has %d"
              .formatted(row + 1, chunk.getInt(position), dimension));
    }
    int first = prefixed ? position + Integer.BYTES : position;
    var vector = new float[(int) dimension];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = type.read(chunk, first + i * type.bytes);
    }
    return vector;
  }
}
