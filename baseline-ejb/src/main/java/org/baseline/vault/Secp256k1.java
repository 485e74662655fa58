package org.baseline.vault;

import java.math.BigInteger;
import org.baseline.platform.Entropy;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Sign;
import org.web3j.utils.Numeric;

/** Keys on secp256k1, as Ethereum uses them. */
final class Secp256k1 {
  private static final BigInteger ORDER = Sign.CURVE_PARAMS.getN();

  private Secp256k1() {}

  static byte[] newPrivateKey() {
    while (true) {
      byte[] candidate = Entropy.bytes(32);
      var scalar = new BigInteger(1, candidate);
      if (scalar.signum() > 0 && scalar.compareTo(ORDER) < 0) {
        return candidate;
      }
    }
  }

  /** The uncompressed point of SEC 1, in hexadecimal. */
  static String publicKey(ECKeyPair pair) {
    return "0x04" + Numeric.toHexStringNoPrefixZeroPadded(pair.getPublicKey(), 128);
  }
}
