package org.baseline.certificate.terms;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.ByteArrayInputStream;
import java.io.SequenceInputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.baseline.platform.Sha256;
import org.baseline.privacy.storage.KeyFiles;

/** A key in JSON: a list of parts in Base64, since parsers limit the length of a string. */
public final class KeyBytes {
  public static final int PART = 768 * 1024;

  private final List<byte[]> parts;

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  KeyBytes(List<byte[]> parts) {
    this.parts = List.copyOf(parts);
  }

  public static KeyBytes of(byte[] key) {
    return new KeyBytes(
        IntStream.iterate(0, from -> from < key.length, from -> from + PART)
            .mapToObj(from -> Arrays.copyOfRange(key, from, Math.min(key.length, from + PART)))
            .toList());
  }

  public <T> T read(KeyFiles.Parser<T> parser) {
    return parser.parse(
        new SequenceInputStream(
            Collections.enumeration(parts.stream().map(ByteArrayInputStream::new).toList())),
        parts.stream().mapToLong(part -> part.length).sum());
  }

  public String sha256() {
    MessageDigest digest = Sha256.digest();
    parts.forEach(digest::update);
    return HexFormat.of().formatHex(digest.digest());
  }

  @JsonValue
  List<String> encoded() {
    return parts.stream().map(Base64.getEncoder()::encodeToString).toList();
  }
}
