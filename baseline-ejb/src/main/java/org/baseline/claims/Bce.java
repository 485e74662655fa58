package org.baseline.claims;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.Hash;
import org.web3j.utils.Numeric;

/** Writes the Baseline Canonical Encoding, which docs/claims-encoding.md defines. */
final class Bce {
  /** Decimal places of a fixed-point number. */
  static final int SCALE = 8;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  Bce bool(boolean value) {
    out.write(value ? 1 : 0);
    return this;
  }

  Bce u32(long value) {
    return unsigned(BigInteger.valueOf(value), 4);
  }

  Bce u64(long value) {
    return unsigned(BigInteger.valueOf(value), 8);
  }

  Bce u256(BigInteger value) {
    return unsigned(value, 32);
  }

  /** Throws ArithmeticException rather than round. */
  Bce fixed(BigDecimal value) {
    // Unlike movePointRight, this does not write 1e99999999 out, which takes minutes.
    long scaled = value.scaleByPowerOfTen(SCALE).longValueExact();
    out.writeBytes(ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(scaled).array());
    return this;
  }

  Bce string(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    u32(bytes.length).out.writeBytes(bytes);
    return this;
  }

  Bce name(Enum<?> constant) {
    return string(constant.name());
  }

  Bce time(Instant time) {
    if (time.getNano() != 0) {
      throw new IllegalArgumentException("a time must be in whole seconds");
    }
    return u64(time.getEpochSecond());
  }

  Bce hash(String hex) {
    if (!Hashes.isHash(hex)) {
      throw new IllegalArgumentException("a hash must be 0x and 64 lower-case hexadecimal digits");
    }
    out.writeBytes(Numeric.hexStringToByteArray(hex));
    return this;
  }

  Bce address(Address address) {
    out.writeBytes(address.bytes());
    return this;
  }

  <T> Bce option(@Nullable T value, BiConsumer<Bce, T> writer) {
    bool(value != null);
    if (value != null) {
      writer.accept(this, value);
    }
    return this;
  }

  <T> Bce array(Collection<T> elements, BiConsumer<Bce, T> writer) {
    u32(elements.size());
    elements.forEach(element -> writer.accept(this, element));
    return this;
  }

  /** Keys are in the order of their UTF-8 bytes, which is not quite Java's order of strings. */
  Bce map(Map<String, String> pairs) {
    List<Map.Entry<String, String>> sorted = new ArrayList<>(pairs.entrySet());
    sorted.sort(
        Comparator.comparing(pair -> pair.getKey().getBytes(UTF_8), Arrays::compareUnsigned));
    return array(sorted, (bce, pair) -> bce.string(pair.getKey()).string(pair.getValue()));
  }

  Bce with(Encodable value) {
    value.encode(this);
    return this;
  }

  byte[] bytes() {
    return out.toByteArray();
  }

  String hex() {
    return Numeric.toHexString(bytes());
  }

  /** The Keccak-256 of what has been written. */
  String id() {
    return Numeric.toHexString(Hash.sha3(bytes()));
  }

  private Bce unsigned(BigInteger value, int width) {
    if (value.signum() < 0 || value.bitLength() > width * Byte.SIZE) {
      throw new IllegalArgumentException(value + " does not fit " + width + " unsigned bytes");
    }
    byte[] bigEndian = Numeric.toBytesPadded(value, width);
    for (int i = width - 1; i >= 0; i--) {
      out.write(bigEndian[i]);
    }
    return this;
  }
}
