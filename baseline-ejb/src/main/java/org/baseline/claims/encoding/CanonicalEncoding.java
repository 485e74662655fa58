package org.baseline.claims.encoding;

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
public final class CanonicalEncoding {
  /** Decimal places of a fixed-point number. */
  public static final int SCALE = 8;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  public CanonicalEncoding bool(boolean value) {
    out.write(value ? 1 : 0);
    return this;
  }

  public CanonicalEncoding u32(long value) {
    return unsigned(BigInteger.valueOf(value), 4);
  }

  public CanonicalEncoding u64(long value) {
    return unsigned(BigInteger.valueOf(value), 8);
  }

  public CanonicalEncoding u256(BigInteger value) {
    return unsigned(value, 32);
  }

  /** Throws ArithmeticException rather than round. */
  public CanonicalEncoding fixed(BigDecimal value) {
    // Unlike movePointRight, this does not write 1e99999999 out, which takes minutes.
    long scaled = value.scaleByPowerOfTen(SCALE).longValueExact();
    out.writeBytes(ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(scaled).array());
    return this;
  }

  public CanonicalEncoding string(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    u32(bytes.length).out.writeBytes(bytes);
    return this;
  }

  public CanonicalEncoding name(Enum<?> constant) {
    return string(constant.name());
  }

  public CanonicalEncoding time(Instant time) {
    if (time.getNano() != 0) {
      throw new IllegalArgumentException("a time must be in whole seconds");
    }
    return u64(time.getEpochSecond());
  }

  public CanonicalEncoding hash(String hex) {
    if (!Hashes.isHash(hex)) {
      throw new IllegalArgumentException("a hash must be 0x and 64 lower-case hexadecimal digits");
    }
    out.writeBytes(Numeric.hexStringToByteArray(hex));
    return this;
  }

  public CanonicalEncoding address(Address address) {
    out.writeBytes(address.bytes());
    return this;
  }

  public <T> CanonicalEncoding option(@Nullable T value, BiConsumer<CanonicalEncoding, T> writer) {
    bool(value != null);
    if (value != null) {
      writer.accept(this, value);
    }
    return this;
  }

  public <T> CanonicalEncoding array(
      Collection<T> elements, BiConsumer<CanonicalEncoding, T> writer) {
    u32(elements.size());
    elements.forEach(element -> writer.accept(this, element));
    return this;
  }

  /** Keys are in the order of their UTF-8 bytes, which is not quite Java's order of strings. */
  public CanonicalEncoding map(Map<String, String> pairs) {
    List<Map.Entry<String, String>> sorted = new ArrayList<>(pairs.entrySet());
    sorted.sort(
        Comparator.comparing(pair -> pair.getKey().getBytes(UTF_8), Arrays::compareUnsigned));
    return array(
        sorted, (encoding, pair) -> encoding.string(pair.getKey()).string(pair.getValue()));
  }

  public CanonicalEncoding with(Encodable value) {
    value.encode(this);
    return this;
  }

  public byte[] bytes() {
    return out.toByteArray();
  }

  public String hex() {
    return Numeric.toHexString(bytes());
  }

  /** The Keccak-256 of what has been written. */
  public String id() {
    return Numeric.toHexString(Hash.sha3(bytes()));
  }

  private CanonicalEncoding unsigned(BigInteger value, int width) {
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
