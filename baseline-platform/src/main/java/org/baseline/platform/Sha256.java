package org.baseline.platform;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.UUID;

/** SHA-256, in the forms that the node needs. */
public final class Sha256 {
  private Sha256() {}

  public static byte[] of(byte[] data) {
    return digest().digest(data);
  }

  /** For data that comes as a stream. */
  public static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  public static String hex(byte[] data) {
    return HexFormat.of().formatHex(of(data));
  }

  public static String hex(String text) {
    return hex(text.getBytes(StandardCharsets.UTF_8));
  }

  /** The name-based UUID (RFC 9562, version 8) that every node derives alike. */
  public static UUID uuid(UUID namespace, String name) {
    var hash = ByteBuffer.wrap(of((namespace + "/" + name).getBytes(StandardCharsets.UTF_8)));
    long high = (hash.getLong() & ~0xF000L) | 0x8000L;
    long low = (hash.getLong() >>> 2) | Long.MIN_VALUE;
    return new UUID(high, low);
  }
}
