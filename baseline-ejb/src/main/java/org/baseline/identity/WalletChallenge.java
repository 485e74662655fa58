package org.baseline.identity;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import org.baseline.platform.Address;
import org.baseline.platform.CamelCase;
import org.baseline.platform.Entropy;
import org.web3j.crypto.Keys;

/** A message of EIP-4361, Sign-In with Ethereum, for a wallet to sign. */
@CamelCase
record WalletChallenge(String message, String nonce, Instant expiresAt) {
  private static final Duration LIFETIME = Duration.ofMinutes(5);

  /** A wallet warns its holder when the page that asks for the signature has another origin. */
  static WalletChallenge issue(URI origin, Address address, long chainId) {
    String nonce = HexFormat.of().formatHex(Entropy.bytes(16));
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    Instant end = now.plus(LIFETIME);
    // With no scheme, the standard takes it for https.
    String scheme = origin.getScheme().equals("https") ? "" : origin.getScheme() + "://";
    String message =
        String.join(
            "\n",
            scheme + origin.getRawAuthority() + " wants you to sign in with your Ethereum account:",
            Keys.toChecksumAddress(address.hex()),
            "",
            "Sign in to Baseline.",
            "",
            "URI: " + origin,
            "Version: 1",
            "Chain ID: " + chainId,
            "Nonce: " + nonce,
            "Issued At: " + now,
            "Expiration Time: " + end);
    return new WalletChallenge(message, nonce, end);
  }
}
