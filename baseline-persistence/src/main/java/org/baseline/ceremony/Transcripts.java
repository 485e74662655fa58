package org.baseline.ceremony;

import static java.util.Objects.requireNonNullElse;

import java.util.Base64;
import java.util.List;
import org.baseline.platform.Address;
import org.baseline.zk.ceremony.Transcript;
import org.jspecify.annotations.Nullable;

/**
 * The history of a set-up, each phase in base64. Reading one that is malformed throws
 * IllegalArgumentException.
 */
public record Transcripts(String phaseOne, @Nullable String phaseTwo) {
  static Transcripts of(Transcript first, @Nullable Transcript second) {
    return new Transcripts(encode(first), second == null ? null : encode(second));
  }

  /** That of the latest phase, which covers the one before. */
  public String hash() {
    return latest().hash();
  }

  /** Those who contributed to every phase so far. */
  public List<Address> contributors() {
    List<String> toFirst = first().contributors();
    return latest().contributors().stream()
        .filter(toFirst::contains)
        .distinct()
        .map(Address::new)
        .toList();
  }

  Transcript first() {
    return decode(phaseOne);
  }

  Transcript latest() {
    return decode(requireNonNullElse(phaseTwo, phaseOne));
  }

  private static String encode(Transcript transcript) {
    return Base64.getEncoder().encodeToString(transcript.toBytes());
  }

  private static Transcript decode(String text) {
    return Transcript.fromBytes(Base64.getDecoder().decode(text));
  }
}
