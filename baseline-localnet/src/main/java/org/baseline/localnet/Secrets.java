package org.baseline.localnet;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Random values for passwords and keys. */
final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();

  private Secrets() {}

  static byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  static String password() {
    return HexFormat.of().formatHex(bytes(16));
  }
}
