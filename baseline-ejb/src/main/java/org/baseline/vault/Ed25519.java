package org.baseline.vault;

import org.baseline.platform.Entropy;
import org.baseline.platform.Refusal;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.params.Ed25519PublicKeyParameters;
import org.bouncycastle.crypto.signers.Ed25519Signer;
import org.jspecify.annotations.Nullable;

/** Ed25519 of RFC 8032. */
final class Ed25519 implements KeyScheme.Signing {
  @Override
  public Material generate() {
    byte[] seed = Entropy.bytes(Ed25519PrivateKeyParameters.KEY_SIZE);
    byte[] point = new Ed25519PrivateKeyParameters(seed).generatePublicKey().getEncoded();
    return new Material(seed, "0x" + Hex.format(point), null);
  }

  @Override
  public byte[] sign(byte[] secret, byte[] message, @Nullable String algorithm) {
    var signer = new Ed25519Signer();
    signer.init(true, new Ed25519PrivateKeyParameters(secret));
    signer.update(message, 0, message.length);
    return signer.generateSignature();
  }

  @Override
  public boolean verifies(
      String publicKey, byte[] message, byte[] signature, @Nullable String algorithm) {
    var verifier = new Ed25519Signer();
    try {
      verifier.init(
          false,
          new Ed25519PublicKeyParameters(
              Hex.parse("public_key", publicKey, Ed25519PublicKeyParameters.KEY_SIZE)));
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("public_key", "public_key is not a point of Ed25519");
    }
    verifier.update(message, 0, message.length);
    return verifier.verifySignature(signature);
  }
}
