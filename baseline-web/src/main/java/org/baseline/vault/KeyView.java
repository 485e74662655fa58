package org.baseline.vault;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A key's public face. Provide leaves out what a kind of key does not have. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record KeyView(
    UUID id,
    Instant createdAt,
    UUID vaultId,
    @Schema(examples = "asymmetric") String type,
    @Schema(examples = "sign/verify") String usage,
    @Schema(examples = "secp256k1") String spec,
    String name,
    @JsonInclude @Nullable String description,
    @Schema(description = "Hexadecimal, or PEM for RSA") @Nullable String publicKey,
    @Nullable Address address,
    @Nullable String fingerprint,
    @Nullable String hdDerivationPath,
    @Schema(description = "One of the node's own keys, which cannot be used or deleted")
        boolean protocol) {
  static KeyView of(VaultKey key) {
    return of(key, key.label(), key.spec() == KeySpec.BIP39 ? HdWallet.FIRST_ACCOUNT : null);
  }

  static KeyView of(VaultKey key, VaultKey.Label label, @Nullable String path) {
    KeySpec spec = label.spec();
    String publicKey = label.publicKey();
    return new KeyView(
        key.id(),
        key.createdAt(),
        key.vaultId(),
        spec.type(),
        spec.usages().getFirst(),
        spec.label(),
        label.name(),
        label.description(),
        publicKey,
        label.address(),
        spec.isRsa() && publicKey != null
            ? RsaPublicKeys.fingerprint(Rsa.parsePem(publicKey))
            : null,
        path,
        key.isProtocol());
  }
}
