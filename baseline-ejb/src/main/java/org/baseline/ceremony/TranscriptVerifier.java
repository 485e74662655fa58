package org.baseline.ceremony;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.security.SignatureException;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.baseline.vault.OrganizationKeys;
import org.baseline.zk.ceremony.Contributor;
import org.baseline.zk.ceremony.PhaseOne;
import org.baseline.zk.ceremony.PhaseTwo;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.bouncycastle.util.Arrays;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Keys;
import org.web3j.crypto.Sign;
import org.web3j.utils.Numeric;

/**
 * Ties transcripts to a workgroup and its organizations. A contributor is named by its address and
 * signs with the key behind it (EIP-191), so checking a set-up takes no node and no registry.
 */
public record TranscriptVerifier(UUID workgroupId) {
  private static final Pattern SIGNATURE = Pattern.compile("0x[0-9a-f]{128}1[bc]");
  private static final SecureRandom RANDOM = new SecureRandom();

  /**
   * Throws IllegalArgumentException, with the reason, unless the keys belong to the circuits and
   * hold every contribution that the transcripts list.
   */
  void verifyKeys(
      UUID ceremonyId,
      Transcripts transcripts,
      PowersOfTau powers,
      List<ProvingKey> keys,
      List<ConstraintSystem> systems) {
    new PhaseTwo.History(new PhaseOne(transcripts.first(), powers), transcripts.latest())
        .verify(
            purposeOfPowers(),
            purposeOfKeys(ceremonyId),
            systems,
            keys,
            TranscriptVerifier::isBy,
            RANDOM);
  }

  void verifyPowers(PhaseOne phase) {
    phase.verify(purposeOfPowers(), TranscriptVerifier::isBy, RANDOM);
  }

  String purposeOfPowers() {
    return "phase 1 of workgroup " + workgroupId;
  }

  String purposeOfKeys(UUID ceremonyId) {
    return "phase 2 of ceremony " + ceremonyId + " in workgroup " + workgroupId;
  }

  static Contributor contributor(OrganizationKeys own) {
    return new Contributor(own.address().hex(), hash -> sign(hash, own.identity()));
  }

  private static String sign(String hash, ECKeyPair key) {
    Sign.SignatureData parts = Sign.signPrefixedMessage(statement(hash), key);
    return Numeric.toHexString(Arrays.concatenate(parts.getR(), parts.getS(), parts.getV()));
  }

  private static boolean isBy(String name, String hash, String signature) {
    if (!SIGNATURE.matcher(signature).matches()) {
      return false;
    }
    try {
      return name.equals(
          "0x"
              + Keys.getAddress(
                  Sign.signedPrefixedMessageToKey(
                      statement(hash), Sign.signatureDataFromHex(signature))));
    } catch (SignatureException | IllegalArgumentException | ArithmeticException noSuchKey) {
      return false;
    }
  }

  private static byte[] statement(String hash) {
    return ("Baseline set-up transcript " + hash).getBytes(UTF_8);
  }
}
