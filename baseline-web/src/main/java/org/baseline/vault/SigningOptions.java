package org.baseline.vault;

import java.util.Objects;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How a key that can sign in several ways should. */
record SigningOptions(
    @Schema(
            description =
                "For RSA: RS256, RS384, RS512, PS256, PS384 or PS512. For babyJubJub: field")
        @Nullable String algorithm,
    @Schema(description = "For BIP39: the account; the first unless given")
        @Nullable WalletAccount hdwallet) {
  /** A whole path, or the parts of BIP 44 that differ from those of the first Ethereum account. */
  record WalletAccount(
      @Schema(examples = "m/44'/60'/0'/0/1") @Nullable String hdDerivationPath,
      @Nullable Long purpose,
      @Nullable Long coin,
      @Schema(description = "Only ETH") @Nullable String coinAbbr,
      long account,
      long change,
      long index) {
    String path() {
      if (coinAbbr != null && !coinAbbr.equals("ETH")) {
        String field = "options.hdwallet.coin_abbr";
        throw Refusal.invalid(field, field + " must be ETH; give another coin by its number");
      }
      return Objects.requireNonNullElse(
          hdDerivationPath,
          "m/%s'/%s'/%s'/%s/%s"
              .formatted(
                  Objects.requireNonNullElse(purpose, 44L),
                  Objects.requireNonNullElse(coin, 60L),
                  account,
                  change,
                  index));
    }
  }

  static Keyring.Options of(@Nullable SigningOptions options) {
    if (options == null) {
      return new Keyring.Options(null, null);
    }
    return new Keyring.Options(
        options.algorithm, options.hdwallet == null ? null : options.hdwallet.path());
  }
}
