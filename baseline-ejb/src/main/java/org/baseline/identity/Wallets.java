package org.baseline.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.platform.Sha256;
import org.baseline.vault.PersonalSignature;
import org.jspecify.annotations.Nullable;

/**
 * Signing in with a wallet. The node takes only a message that it wrote itself, word for word and
 * once, so it has none to parse.
 */
@ApplicationScoped
@Transactional
class Wallets {
  @Inject WalletRepository wallets;
  @Inject Sessions sessions;
  @Inject Credentials credentials;
  @Inject CredentialRepository storedCredentials;
  @Inject Caller caller;

  void checkSettings(@Observes NodeStarting starting) {
    configuredOrigin();
  }

  /**
   * The origin is never the request's Host, which a site that relays the challenge would choose.
   */
  WalletChallenge challenge(Address address, long chainId, URI listener) {
    var challenge = WalletChallenge.issue(configuredOrigin().orElse(listener), address, chainId);
    wallets.addChallenge(Sha256.hex(challenge.message()), address, challenge.expiresAt());
    return challenge;
  }

  Credentials.Issued signIn(String message, String signature, @Nullable UUID organizationId) {
    Wallet wallet =
        wallets
            .find(signerOf(message, signature))
            .filter(this::staysLinked)
            .orElseThrow(
                () -> new Refusal(ErrorCode.UNAUTHENTICATED, "the wallet is not linked to a user"));
    return sessions.begin(wallet.userId(), organizationId);
  }

  Wallet link(String message, String signature) {
    UUID userId = ownUser();
    Address address = signerOf(message, signature);
    credentials.requireCallerInForce();
    Wallet wallet = wallets.find(address).orElseGet(() -> wallets.add(new Wallet(address, userId)));
    if (!wallet.userId().equals(userId)) {
      throw Refusal.conflict("the wallet is linked to another user");
    }
    return wallet;
  }

  List<Wallet> linked() {
    return wallets.of(ownUser());
  }

  void unlink(Address address) {
    UUID userId = ownUser();
    wallets.remove(
        wallets
            .find(address)
            .filter(wallet -> wallet.userId().equals(userId))
            .orElseThrow(() -> Refusal.notFound("wallet", address)));
  }

  private boolean staysLinked(Wallet wallet) {
    storedCredentials.lock(wallet.userId());
    return wallets.of(wallet.userId()).stream()
        .anyMatch(it -> it.address().equals(wallet.address()));
  }

  /** A wallet opens all that its user has, so a narrower credential must not be able to add one. */
  private UUID ownUser() {
    if (caller.organization().isPresent()) {
      throw Refusal.forbidden("this needs the user's own token, which names no organization");
    }
    return caller.credential().scope().userId();
  }

  private Address signerOf(String message, String signature) {
    return PersonalSignature.signer(message.getBytes(UTF_8), signature)
        .filter(signer -> wallets.spendChallenge(Sha256.hex(message), signer))
        .orElseThrow(
            () ->
                new Refusal(
                    ErrorCode.UNAUTHENTICATED,
                    "the signature is wrong, or the challenge is unknown, used or expired"));
  }

  private static Optional<URI> configuredOrigin() {
    Setting setting = Setting.WALLET_ORIGIN;
    return setting
        .optional()
        .map(
            _ ->
                setting.as(
                    "an origin such as https://node.example",
                    text -> {
                      if (!text.matches("https?://[^/?#@]+")) {
                        throw new IllegalArgumentException();
                      }
                      return URI.create(text);
                    }));
  }
}
