package org.baseline.vault;

import java.util.List;
import java.util.stream.Stream;
import org.baseline.platform.Refusal;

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

  String type() {
    return isSymmetric() ? "symmetric" : "asymmetric";
  }
}
