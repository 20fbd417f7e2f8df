package io.luceneug.embedded.entry;

import java.util.Arrays;
import org.apache.lucene.util.BytesRef;

/**
 * Encodes each {@code char} by itself as UTF-8 would. Unlike UTF-8, and the JDK's charset of this
 * name, it keeps unpaired surrogates. The bytes sort as {@link String#compareTo} does.
 */
public final class Cesu8 {
  private Cesu8() {}

  public static byte[] encode(String text) {
    var bytes = new byte[Math.multiplyExact(3, text.length())];
    int length = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < 0x80) {
        bytes[length++] = (byte) c;
        continue;
      }
      if (c < 0x800) {
        bytes[length++] = (byte) (0xC0 | (c >> 6));
      } else {
        bytes[length++] = (byte) (0xE0 | (c >> 12));
        bytes[length++] = (byte) (0x80 | ((c >> 6) & 0x3F));
      }
      bytes[length++] = (byte) (0x80 | (c & 0x3F));
    }
    return Arrays.copyOf(bytes, length);
  }

  public static String decode(BytesRef encoded) {
    byte[] bytes = encoded.bytes;
    var chars = new char[encoded.length];
    int length = 0;
    int at = encoded.offset;
    while (at < encoded.offset + encoded.length) {
      int c = bytes[at++] & 0xFF;
      if (c >= 0xE0) {
        c = ((c & 0x0F) << 12) | ((bytes[at] & 0x3F) << 6) | (bytes[at + 1] & 0x3F);
        at += 2;
      } else if (c >= 0x80) {
        c = ((c & 0x1F) << 6) | (bytes[at++] & 0x3F);
      }
      chars[length++] = (char) c;
    }
    return new String(chars, 0, length);
  }
}
