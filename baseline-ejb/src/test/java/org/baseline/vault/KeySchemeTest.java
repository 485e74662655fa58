package org.baseline.vault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import org.baseline.platform.Address;
import org.baseline.platform.Sha256;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeySchemeTest {
  private static final byte[] DIGEST = Sha256.of("an order".getBytes(UTF_8));

  @ParameterizedTest
  @ValueSource(strings = {"secp256k1", "Ed25519", "babyJubJub", "RSA-2048"})
  void signatureHoldsForItsMessageAndKeyAlone(String spec) {
    KeyScheme.Signing scheme = Keyring.signing(KeySpec.named(spec));
    KeyScheme.Material key = scheme.generate();
    byte[] signature = scheme.sign(key.secret(), DIGEST, null);

    assertThat(scheme.verifies(key.publicKey(), DIGEST, signature, null)).isTrue();
    assertThat(scheme.verifies(key.publicKey(), flipped(DIGEST, 0), signature, null)).isFalse();
    assertThat(scheme.verifies(key.publicKey(), DIGEST, flipped(signature, 40), null)).isFalse();
    assertThat(scheme.verifies(key.publicKey(), DIGEST, new byte[3], null)).isFalse();
    assertThat(scheme.verifies(scheme.generate().publicKey(), DIGEST, signature, null)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"AES-256-GCM", "ChaCha20", "RSA-2048"})
  void ciphertextOpensUnalteredAndWithItsKeyAlone(String spec) {
    var scheme = (KeyScheme.Encrypting) KeyScheme.of(KeySpec.named(spec));
    byte[] key = scheme.generate().secret();
    byte[] sealed = scheme.encrypt(key, DIGEST, null);

    assertThat(scheme.decrypt(key, sealed)).contains(DIGEST);
    assertThat(scheme.encrypt(key, DIGEST, null)).isNotEqualTo(sealed);
    assertThat(scheme.decrypt(key, flipped(sealed, 20))).isEmpty();
    assertThat(scheme.decrypt(scheme.generate().secret(), sealed)).isEmpty();
  }

  @Test
  void nonceThatAUserRepeatsIsNotRepeatedForAnotherText() {
    var scheme = new SymmetricKeys(Aead.AES_GCM);
    byte[] key = scheme.generate().secret();
    byte[] first = scheme.encrypt(key, DIGEST, "1");

    assertThat(scheme.encrypt(key, DIGEST, "1")).isEqualTo(first);
    assertThat(Arrays.copyOf(scheme.encrypt(key, flipped(DIGEST, 0), "1"), Aead.NONCE_LENGTH))
        .isNotEqualTo(Arrays.copyOf(first, Aead.NONCE_LENGTH));
  }

  /** The key, message and signature are the test vector of iden3's libraries. */
  @Test
  void babyJubjubAcceptsASignatureThatIden3Made() {
    byte[] signature =
        HexFormat.of()
            .parseHex(
                "dfedb4315d3f2eb4de2d3c510d7a987dcab67089c8ace06308827bf5bcbe02a2"
                    + "9d043ece562a8f82bfc0adb640c0107a7d3a27c1c7c1a6179a0da73de5c1b203");
    String key = "c433f7a696b7aa3a5224efb3993baf0ccd9e92eecee0c29a3f6c8208a9e81d9e";
    byte[] message = {9, 8, 7, 6, 5, 4, 3, 2, 1, 0};

    assertThat(new BabyJubjubEdDsa().verifies(key, message, signature, "field")).isTrue();
  }

  @Test
  void walletHasTheAccountsThatOtherWalletsDerive() {
    KeyScheme.Material wallet = HdWallet.create("test ".repeat(11) + "junk");

    assertThat(wallet.address())
        .isEqualTo(new Address("0xf39fd6e51aad88f6f4ce6ab8827279cfffb92266"));
    assertThat(HdWallet.account(wallet.secret(), "m/44'/60'/0'/0/1").address())
        .isEqualTo(new Address("0x70997970c51812dc3a010c7d01b50e0d17dc79c8"));
  }

  private static byte[] flipped(byte[] bytes, int index) {
    byte[] copy = bytes.clone();
    copy[index] ^= 1;
    return copy;
  }
}
