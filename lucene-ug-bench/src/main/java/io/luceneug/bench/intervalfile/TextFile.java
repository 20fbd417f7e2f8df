package io.luceneug.bench.intervalfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.luceneug.bench.data.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads text in whichever encoding a spreadsheet or an editor saved it. */
final class TextFile {
  private static final String BYTE_ORDER_MARK = "\ufeff";
  private static final int SAMPLE_BYTES = 4096;
  private static final long MOST_BYTES = 1_000_000_000;

  /** UTF-32LE comes first, since its mark begins with that of UTF-16LE. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  private TextFile() {}

  static String read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException(file, "a folder, not a file");
    }
    if (Files.size(file) > MOST_BYTES) {
      throw new InputException(file, "an interval file may have up to " + MOST_BYTES + " bytes");
    }
    String text = decode(Files.readAllBytes(file));
    if (text.lines().limit(1).anyMatch(line -> line.contains("\0"))) {
      throw new InputException(file, "not text; save a workbook as CSV, and unpack an archive");
    }
    // Files that were joined have a mark each, and DOS ends a file with Control-Z.
    return text.replace(BYTE_ORDER_MARK, "").replace("\u001a", "");
  }

  private static String decode(byte[] bytes) {
    String sample = new String(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES), ISO_8859_1);
    for (Charset charset : MARKED) {
      if (sample.startsWith(new String(BYTE_ORDER_MARK.getBytes(charset), ISO_8859_1))) {
        return new String(bytes, charset);
      }
    }
    // Unmarked UTF-16 of digits and Latin letters has a zero in every other byte.
    if (sample.chars().filter(c -> c == 0).count() > sample.length() / 3) {
      return new String(bytes, sample.indexOf(0) % 2 == 0 ? UTF_16BE : UTF_16LE);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      // The legacy code pages agree on digits and punctuation, so a wrong one misreads no value.
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
