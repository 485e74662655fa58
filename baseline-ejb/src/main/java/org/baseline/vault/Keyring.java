package org.baseline.vault;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/** Makes users' keys and works with them. A private part is opened for one use and never shown. */
@ApplicationScoped
class Keyring {
  /** The path chooses an account of a BIP39 wallet. */
  record Options(@Nullable String algorithm, @Nullable String path) {}

  record Signed(byte[] signature, @Nullable Address address, @Nullable String path) {}

  @Inject VaultRepository vaults;
  @Inject VaultKeyRepository keys;
  @Inject Sealer sealer;
  @Inject Transactions transactions;

  /** Finding RSA primes takes seconds, so only the storing is in a transaction. */
  VaultKey create(
      Vault vault,
      UUID id,
      KeySpec spec,
      String name,
      @Nullable String description,
      @Nullable String mnemonic) {
    if (mnemonic != null && spec != KeySpec.BIP39) {
      throw Refusal.invalid("mnemonic", "only a BIP39 key takes a mnemonic");
    }
    KeyScheme.Material material =
        spec == KeySpec.BIP39 ? HdWallet.create(mnemonic) : KeyScheme.of(spec).generate();
    var label =
        new VaultKey.Label(spec, name, description, material.publicKey(), material.address());
    return transactions.inNewTransaction(
        () -> store(vault.organizationId(), vault.id(), id, label, material));
  }

  @Transactional
  VaultKey derive(
      VaultKey parent,
      @Nullable Long nonce,
      String context,
      String name,
      @Nullable String description) {
    return store(
        parent.organizationId(),
        parent.vaultId(),
        UUID.randomUUID(),
        new VaultKey.Label(parent.spec(), name, description, null, null),
        SymmetricKeys.derive(secretOf(parent), nonce, context));
  }

  /** The public face of one of a BIP39 wallet's accounts. */
  VaultKey.Label account(VaultKey wallet, String path) {
    KeyScheme.Material account = HdWallet.account(secretOf(wallet), path);
    VaultKey.Label label = wallet.label();
    return new VaultKey.Label(
        label.spec(), label.name(), label.description(), account.publicKey(), account.address());
  }

  VaultKey get(Vault vault, UUID id) {
    return keys.get(vault, id);
  }

  Page<VaultKey> list(Vault vault, List<KeySpec> specs, PageRequest page) {
    return keys.page(vault, specs, page);
  }

  @Transactional
  void delete(Vault vault, UUID id) {
    keys.remove(keys.get(vault, id).requireNotProtocol());
  }

  Signed sign(VaultKey key, byte[] message, Options options) {
    KeyScheme.Material signer = signerOf(key, options);
    byte[] signature = signing(key.spec()).sign(signer.secret(), message, options.algorithm());
    return new Signed(signature, signer.address(), pathOf(key, options));
  }

  boolean verifies(VaultKey key, byte[] message, byte[] signature, Options options) {
    String publicKey = signerOf(key, options).publicKey();
    return signing(key.spec())
        .verifies(Objects.requireNonNull(publicKey), message, signature, options.algorithm());
  }

  static KeyScheme.Signing signing(KeySpec spec) {
    if (KeyScheme.of(spec) instanceof KeyScheme.Signing scheme) {
      return scheme;
    }
    throw Refusal.invalid("spec", "a key of spec " + spec.label() + " cannot sign or verify");
  }

  byte[] encrypt(VaultKey key, byte[] clear, @Nullable String nonce) {
    byte[] secret = secretOf(key);
    return encrypting(key.spec()).encrypt(secret, clear, nonce);
  }

  byte[] decrypt(VaultKey key, byte[] ciphertext) {
    byte[] secret = secretOf(key);
    return encrypting(key.spec())
        .decrypt(secret, ciphertext)
        .orElseThrow(
            () -> Refusal.invalid("data", "data was altered, or encrypted with another key"));
  }

  private static KeyScheme.Encrypting encrypting(KeySpec spec) {
    if (KeyScheme.of(spec) instanceof KeyScheme.Encrypting scheme) {
      return scheme;
    }
    throw Refusal.invalid("spec", "a key of spec " + spec.label() + " cannot encrypt or decrypt");
  }

  private KeyScheme.Material signerOf(VaultKey key, Options options) {
    byte[] secret = secretOf(key);
    String path = pathOf(key, options);
    return path == null
        ? new KeyScheme.Material(secret, key.label().publicKey(), key.label().address())
        : HdWallet.account(secret, path);
  }

  private static @Nullable String pathOf(VaultKey key, Options options) {
    if (key.spec() == KeySpec.BIP39) {
      return Objects.requireNonNullElse(options.path(), HdWallet.FIRST_ACCOUNT);
    }
    if (options.path() != null) {
      throw Refusal.invalid("options.hdwallet", "only a BIP39 key takes options.hdwallet");
    }
    return null;
  }

  /** Every use of a key comes through here, so no use gets past the check. */
  private byte[] secretOf(VaultKey key) {
    return sealer.open(key.requireNotProtocol().sealed(), key.purpose());
  }

  /** A request that is repeated after a crash finds the key that it made the first time. */
  private VaultKey store(
      UUID organizationId,
      UUID vaultId,
      UUID id,
      VaultKey.Label label,
      KeyScheme.Material material) {
    Vault vault = vaults.lock(organizationId, vaultId);
    byte[] sealedSecret = sealer.seal(material.secret(), VaultKey.purpose(organizationId, id));
    return keys.find(organizationId, id)
        .orElseGet(() -> keys.add(new VaultKey(vault, id, label, sealedSecret)));
  }
}
