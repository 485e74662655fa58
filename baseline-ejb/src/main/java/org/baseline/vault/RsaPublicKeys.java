package org.baseline.vault;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.interfaces.RSAPublicKey;
import java.util.Base64;
import java.util.HexFormat;
import org.bouncycastle.crypto.digests.MD5Digest;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.crypto.util.OpenSSHPublicKeyUtil;

/** The text forms of an RSA public key that Provide's clients expect. */
public final class RsaPublicKeys {
  private RsaPublicKeys() {}

  /** SubjectPublicKeyInfo in the textual encoding of RFC 7468. */
  public static String pem(RSAPublicKey key) {
    return "-----BEGIN PUBLIC KEY-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(key.getEncoded())
        + "\n-----END PUBLIC KEY-----\n";
  }

  /** The fingerprint of RFC 4716, section 4. It is a label: nothing's safety rests on its MD5. */
  public static String fingerprint(RSAPublicKey key) {
    try {
      byte[] blob =
          OpenSSHPublicKeyUtil.encodePublicKey(
              new RSAKeyParameters(false, key.getModulus(), key.getPublicExponent()));
      var md5 = new MD5Digest();
      var digest = new byte[md5.getDigestSize()];
      md5.update(blob, 0, blob.length);
      md5.doFinal(digest, 0);
      return HexFormat.ofDelimiter(":").formatHex(digest);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
