package org.baseline.localnet;

import java.math.BigInteger;
import java.util.HexFormat;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.jcajce.provider.digest.Keccak;

/**
 * An Ethereum account.
 *
 * @param privateKey 0x and 64 hexadecimal digits
 */
public record Account(String privateKey) {
  /** The odds that 32 random bytes are no secp256k1 key are below 2^-127. */
  public static Account random() {
    return new Account("0x" + HexFormat.of().formatHex(Secrets.bytes(32)));
  }

  /** The last 20 bytes of the public key's Keccak-256 hash (Yellow Paper, appendix F). */
  public String address() {
    var secret = new BigInteger(privateKey.substring(2), 16);
    byte[] point =
        CustomNamedCurves.getByName("secp256k1").getG().multiply(secret).getEncoded(false);
    var keccak = new Keccak.Digest256();
    keccak.update(point, 1, point.length - 1);
    return "0x" + HexFormat.of().formatHex(keccak.digest(), 12, 32);
  }

  @Override
  public String toString() {
    return address();
  }
}
