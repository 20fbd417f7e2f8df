package io.luceneug.bench.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A short digest of contents, which names what is cached from them. */
public final class Fingerprint {
  private static final int BYTES = 8;

  private final MessageDigest digest;

  public Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }

  public Fingerprint add(byte[] bytes) {
    digest.update(bytes);
    return this;
  }

  public Fingerprint add(String text) {
    return add(text.length()).add(text.getBytes(UTF_8));
  }

  public Fingerprint add(long value) {
    return add(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
  }

  public Fingerprint add(float[] vector) {
    var bytes = ByteBuffer.allocate(vector.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(vector);
    return add(bytes.array());
  }

  /** Ends the digest. */
  public String finish() {
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }
}
