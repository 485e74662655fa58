package org.baseline.registry;

import java.math.BigInteger;
import java.util.regex.Pattern;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.Keys;

/** An address is a hash of a public key, so a key that someone reports can be checked offline. */
final class MemberKeys {
  private static final Pattern FORM = Pattern.compile("[0-9a-f]{1,128}");

  private MemberKeys() {}

  static BigInteger of(Address address, @Nullable String publicKey) {
    if (publicKey == null
        || !FORM.matcher(publicKey).matches()
        || !address.equals(new Address("0x" + Keys.getAddress(new BigInteger(publicKey, 16))))) {
      throw Refusal.forbidden("the public key given for " + address + " is not its own");
    }
    return new BigInteger(publicKey, 16);
  }
}
