package org.baseline.vault;

import java.util.HexFormat;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import org.web3j.utils.Numeric;

/** Bytes as the vault's clients write them: hexadecimal, with or without 0x. */
final class Hex {
  private Hex() {}

  static byte[] parse(String field, @Nullable String text) {
    try {
      return HexFormat.of().parseHex(Numeric.cleanHexPrefix(Refusal.required(field, text)));
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(field, field + " must be hexadecimal, two digits for each byte");
    }
  }

  static byte[] parse(String field, String text, int length) {
    byte[] bytes = parse(field, text);
    if (bytes.length != length) {
      throw Refusal.invalid(field, field + " must have " + length + " bytes");
    }
    return bytes;
  }

  static String format(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }
}
