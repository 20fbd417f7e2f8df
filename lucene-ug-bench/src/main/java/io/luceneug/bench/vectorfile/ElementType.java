package io.luceneug.bench.vectorfile;

import java.nio.ByteBuffer;

/** How a file stores one component of a vector. */
enum ElementType {
  UINT8(1),
  INT8(1),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  final int bytes;

  ElementType(int bytes) {
    this.bytes = bytes;
  }

  float read(ByteBuffer buffer, int position) {
    return switch (this) {
      case UINT8 -> Byte.toUnsignedInt(buffer.get(position));
      case INT8 -> buffer.get(position);
      case FLOAT16 -> Float.float16ToFloat(buffer.getShort(position));
      case FLOAT32 -> buffer.getFloat(position);
      case FLOAT64 -> (float) buffer.getDouble(position);
    };
  }
}
