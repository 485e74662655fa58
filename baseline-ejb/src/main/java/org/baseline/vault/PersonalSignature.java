package org.baseline.vault;

import java.security.SignatureException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.baseline.platform.Address;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Keys;
import org.web3j.crypto.Sign;
import org.web3j.utils.Numeric;

/** The signatures of EIP-191 that wallets make with {@code personal_sign}. */
public final class PersonalSignature {
  private static final Pattern FORM = Pattern.compile("0x\\p{XDigit}{130}");
  private static final int RECOVERY_OFFSET = 27;

  private PersonalSignature() {}

  public static String sign(byte[] message, ECKeyPair key) {
    Sign.SignatureData signature = Sign.signPrefixedMessage(message, key);
    return "0x"
        + Hex.format(signature.getR())
        + Hex.format(signature.getS())
        + Hex.format(signature.getV());
  }

  /** Empty if it is not a signature at all. Any that is has some signer, so compare the address. */
  public static Optional<Address> signer(byte[] message, String signature) {
    if (!FORM.matcher(signature).matches()) {
      return Optional.empty();
    }
    byte[] bytes = Numeric.hexStringToByteArray(signature);
    // Hardware wallets end in 0 or 1, and the others in 27 or 28.
    byte v = (byte) (bytes[64] < RECOVERY_OFFSET ? bytes[64] + RECOVERY_OFFSET : bytes[64]);
    var parts =
        new Sign.SignatureData(v, Arrays.copyOf(bytes, 32), Arrays.copyOfRange(bytes, 32, 64));
    try {
      return Optional.of(
          new Address("0x" + Keys.getAddress(Sign.signedPrefixedMessageToKey(message, parts))));
    } catch (SignatureException | RuntimeException noSuchPoint) {
      return Optional.empty();
    }
  }
}
