package io.luceneug.bench.vectorfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Vectors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a NumPy array of two dimensions: a magic string, a Python dict, and then the rows. */
final class NpyFile {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(\\w+)'");
  private static final Pattern COLUMN_MAJOR = Pattern.compile("'fortran_order':\\s*True");
  private static final Pattern SHAPE =
      Pattern.compile("'shape':\\s*\\((\\d{1,18})L?,\\s*(\\d{1,18})L?,?\\s*\\)");

  private NpyFile() {}

  static Vectors read(Path file) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(LONGEST_HEADER);
    }
    String text = new String(head, ISO_8859_1);
    if (head.length < 12 || !text.startsWith(MAGIC)) {
      throw new InputException(file, "not a NumPy .npy file");
    }
    // After the two bytes of the version comes the dict's length: 16 bits in version 1, then 32.
    ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    long end =
        head[MAGIC.length()] == 1
            ? 10L + Short.toUnsignedInt(bytes.getShort(8))
            : 12L + Integer.toUnsignedLong(bytes.getInt(8));
    if (end > head.length) {
      throw new InputException(file, "its header claims to be " + end + " bytes long, and is not");
    }
    String header = text.substring(0, (int) end);
    Matcher shape = SHAPE.matcher(header);
    if (!shape.find()) {
      throw new InputException(file, "the array must have two dimensions: a row for each vector");
    }
    if (COLUMN_MAJOR.matcher(header).find()) {
      throw new InputException(
          file, "the array is in Fortran order; save numpy.ascontiguousarray(a) instead");
    }
    Matcher type = TYPE.matcher(header);
    ElementType element =
        switch (type.find() ? type.group(2) : "") {
          case "u1" -> ElementType.UINT8;
          case "i1" -> ElementType.INT8;
          case "f2" -> ElementType.FLOAT16;
          case "f4" -> ElementType.FLOAT32;
          case "f8" -> ElementType.FLOAT64;
          default ->
              throw new InputException(
                  file, "the array is not of floats or bytes; save a.astype('float32') instead");
        };
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    long rows = Long.parseLong(shape.group(1));
    return new MatrixLayout(end, rows, Long.parseLong(shape.group(2)), element, order, false)
        .map(file);
  }
}
