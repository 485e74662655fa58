package org.baseline.claims.attestation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Optional;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.vault.AttestationKeys;
import org.baseline.vault.PersonalSignature;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.ECKeyPair;
import org.web3j.utils.Numeric;

/** What validators sign, and whether they did. */
public final class Signatures {
  private static final int LONGEST_REASON = 2000;

  private Signatures() {}

  /**
   * An attestation signs just these three; a contest is longer, so neither passes for the other.
   */
  public static CanonicalEncoding message(
      String voId,
      String validatorId,
      Instant replayedAt,
      @Nullable String replayedVoId,
      @Nullable String reason) {
    CanonicalEncoding message =
        new CanonicalEncoding().hash(voId).hash(validatorId).time(replayedAt);
    return replayedVoId == null
        ? message
        : message.hash(replayedVoId).option(reason, CanonicalEncoding::string);
  }

  /** The organization's word, by EIP-191 and its identity key, that it attests with this key. */
  public static String endorse(String validatorId, ECKeyPair identity) {
    return PersonalSignature.sign(endorsed(validatorId), identity);
  }

  public static boolean areGenuine(Attestation attestation) {
    String reason = attestation.reason();
    if ((reason != null) != attestation.contests()
        || (reason != null && reason.length() > LONGEST_REASON)) {
      return false;
    }
    try {
      CanonicalEncoding message =
          message(
              attestation.voId(),
              attestation.validatorId(),
              attestation.replayedAt(),
              attestation.replayedVoId(),
              reason);
      return message.id().equals(attestation.attestationId())
          && attestation.sig().matches("0x[0-9a-f]{128}")
          && AttestationKeys.verifies(
              attestation.validatorId(),
              message.bytes(),
              Numeric.hexStringToByteArray(attestation.sig()))
          && PersonalSignature.signer(
                  endorsed(attestation.validatorId()), attestation.endorsement())
              .equals(Optional.of(attestation.organization()));
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }

  private static byte[] endorsed(String validatorId) {
    return ("Baseline validator key " + validatorId).getBytes(UTF_8);
  }
}
