package org.baseline.chain.sending;

import java.math.BigInteger;
import org.baseline.chain.contracts.Abi;
import org.baseline.platform.Address;
import org.baseline.platform.Setting;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Sign;
import org.web3j.utils.Numeric;

/** An account that pays for gas, and the setting that holds its key. */
public record Payer(Setting setting, Credentials key) {
  public static Payer from(Setting setting) {
    return new Payer(
        setting, setting.as("a secp256k1 private key of 64 hexadecimal digits", Payer::parse));
  }

  public Address address() {
    return new Address(key.getAddress());
  }

  @Override
  public String toString() {
    return address() + " (" + setting.key() + ")";
  }

  private static Credentials parse(String text) {
    String digits = Numeric.cleanHexPrefix(text);
    var secret = new BigInteger(digits, 16);
    if (digits.length() != 2 * Abi.WORD
        || secret.signum() <= 0
        || secret.compareTo(Sign.CURVE_PARAMS.getN()) >= 0) {
      throw new IllegalArgumentException();
    }
    return Credentials.create(ECKeyPair.create(secret));
  }
}
