package org.baseline.vault;

import java.util.List;
import java.util.stream.Stream;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** The kinds of key that a vault holds, under Provide's names. */
enum KeySpec {
  SECP256K1("secp256k1"),
  ED25519("Ed25519"),
  BABY_JUBJUB("babyJubJub"),
  BIP39("BIP39"),
  RSA_2048("RSA-2048"),
  RSA_3072("RSA-3072"),
  RSA_4096("RSA-4096"),
  AES_256_GCM("AES-256-GCM"),
  CHACHA20("ChaCha20"),
  /** Only the node's own message keys are of this kind. */
  P_256("P-256");

  private static final String SIGNS = "sign/verify";
  private static final String ENCRYPTS = "encrypt/decrypt";

  private final String label;

  KeySpec(String label) {
    this.label = label;
  }

  /** The spec that a user asks for by name, in any case. */
  static KeySpec named(String name) {
    List<KeySpec> offered = Stream.of(values()).filter(spec -> spec != P_256).toList();
    return offered.stream()
        .filter(spec -> spec.label.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "spec",
                    "spec must be one of " + offered.stream().map(KeySpec::label).toList()));
  }

  String label() {
    return label;
  }

  boolean isSymmetric() {
    return this == AES_256_GCM || this == CHACHA20;
  }

  boolean isRsa() {
    return this == RSA_2048 || this == RSA_3072 || this == RSA_4096;
  }

  /** What such a key can do, its main use first. */
  List<String> usages() {
    if (isSymmetric()) {
      return List.of(ENCRYPTS);
    }
    return isRsa() || this == P_256 ? List.of(SIGNS, ENCRYPTS) : List.of(SIGNS);
  }

  /** Type and usage follow from the spec; a request that says otherwise has a mistake in it. */
  void requireFitting(@Nullable String type, @Nullable String usage) {
    if (type != null && !type.equals(type())) {
      throw Refusal.invalid("type", "type must be " + type() + " for " + label);
    }
    if (usage != null && !usages().contains(usage)) {
      throw Refusal.invalid(
          "usage", "usage must be " + String.join(" or ", usages()) + " for " + label);
    }
  }

  String type() {
    return isSymmetric() ? "symmetric" : "asymmetric";
  }
}
