package org.baseline.vault;

import java.util.Optional;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/** The cryptography behind a {@link KeySpec}. */
interface KeyScheme {
  /** A key's private part, which is stored sealed, and its public face. */
  record Material(byte[] secret, @Nullable String publicKey, @Nullable Address address) {}

  Material generate();

  static KeyScheme of(KeySpec spec) {
    return switch (spec) {
      case SECP256K1, BIP39 -> new Secp256k1();
      case ED25519 -> new Ed25519();
      case BABY_JUBJUB -> new BabyJubjubEdDsa();
      case RSA_2048 -> new Rsa(2048);
      case RSA_3072 -> new Rsa(3072);
      case RSA_4096 -> new Rsa(4096);
      case AES_256_GCM -> new SymmetricKeys(Aead.AES_GCM);
      case CHACHA20 -> new SymmetricKeys(Aead.CHACHA20_POLY1305);
      case P_256 -> throw new IllegalArgumentException("protocol keys have no scheme in the vault");
    };
  }

  /** The algorithm is the user's choice among a scheme's variants; null means its usual one. */
  interface Signing extends KeyScheme {
    byte[] sign(byte[] secret, byte[] message, @Nullable String algorithm);

    /** A malformed signature is a wrong one. A malformed public key is refused. */
    boolean verifies(
        String publicKey, byte[] message, byte[] signature, @Nullable String algorithm);
  }

  interface Encrypting extends KeyScheme {
    byte[] encrypt(byte[] secret, byte[] clear, @Nullable String nonce);

    /** Empty when the ciphertext was altered or belongs to another key. */
    Optional<byte[]> decrypt(byte[] secret, byte[] ciphertext);
  }
}
