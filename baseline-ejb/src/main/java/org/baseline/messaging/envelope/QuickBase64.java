package org.baseline.messaging.envelope;

import com.nimbusds.jose.util.Base64URL;
import java.util.Base64;

/**
 * An envelope's bulk, in the JDK's codec. Nimbus's own takes constant time, as suits private keys,
 * and is so slow that it would be most of the cost of sending a file or a proving key.
 */
final class QuickBase64 extends Base64URL {
  QuickBase64(byte[] bytes) {
    super(Base64.getUrlEncoder().withoutPadding().encodeToString(bytes));
  }

  QuickBase64(Base64URL encoded) {
    super(encoded.toString());
  }

  /** Throws IllegalArgumentException for a character that is not of base64url. */
  @Override
  public byte[] decode() {
    return Base64.getUrlDecoder().decode(toString());
  }
}
