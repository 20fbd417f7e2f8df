package io.luceneug.bench.vectorfile;

import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Vectors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads .fvecs and .bvecs: for each vector, its dimension and then its components. */
final class VecsFile {
  private VecsFile() {}

  static Vectors read(Path file, ElementType type) throws IOException {
    long size = Files.size(file);
    if (size < Integer.BYTES) {
      throw new InputException(file, "it holds no vector");
    }
    int dimension;
    try (InputStream in = Files.newInputStream(file)) {
      dimension =
          ByteBuffer.wrap(in.readNBytes(Integer.BYTES)).order(ByteOrder.LITTLE_ENDIAN).getInt();
    }
    MatrixLayout.checkShape(file, 1, dimension);
    long rowBytes = Integer.BYTES + (long) dimension * type.bytes;
    if (size % rowBytes != 0) {
      throw new InputException(
          file,
          "it ends inside vector %d: %d dimensions take %d bytes, and %d are left"
              .formatted(size / rowBytes + 1, dimension, rowBytes, size % rowBytes));
    }
    return new MatrixLayout(0, size / rowBytes, dimension, type, ByteOrder.LITTLE_ENDIAN, true)
        .map(file);
  }
}
