package org.baseline.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.platform.Entropy;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.Bip32ECKeyPair;
import org.web3j.crypto.MnemonicUtils;

/** A tree of secp256k1 keys: a mnemonic of BIP 39, derived by BIP 32 along paths of BIP 44. */
final class HdWallet {
  static final String FIRST_ACCOUNT = "m/44'/60'/0'/0/0";

  private static final String PATH_FIELD = "hd_derivation_path";
  private static final Pattern PATH = Pattern.compile("m(/[0-9]{1,10}'?){1,16}");

  private HdWallet() {}

  /** The given mnemonic or a new one of 24 words. Its public face is that of the first account. */
  static KeyScheme.Material create(@Nullable String mnemonic) {
    String words =
        mnemonic == null
            ? MnemonicUtils.generateMnemonic(Entropy.bytes(32))
            : mnemonic.strip().replaceAll("\\s+", " ");
    if (!MnemonicUtils.validateMnemonic(words)) {
      throw Refusal.invalid(
          "mnemonic", "mnemonic must be English BIP 39 words with their checksum");
    }
    byte[] secret = words.getBytes(UTF_8);
    KeyScheme.Material first = account(secret, FIRST_ACCOUNT);
    return new KeyScheme.Material(secret, first.publicKey(), first.address());
  }

  static KeyScheme.Material account(byte[] mnemonic, String path) {
    int[] steps = parse(path);
    Bip32ECKeyPair root =
        Bip32ECKeyPair.generateKeyPair(MnemonicUtils.generateSeed(new String(mnemonic, UTF_8), ""));
    return Secp256k1.materialOf(Bip32ECKeyPair.deriveKeyPair(root, steps));
  }

  private static int[] parse(String path) {
    if (!PATH.matcher(path).matches()) {
      throw Refusal.invalid(PATH_FIELD, PATH_FIELD + " must be a path such as " + FIRST_ACCOUNT);
    }
    return Stream.of(path.split("/", -1)).skip(1).mapToInt(HdWallet::step).toArray();
  }

  private static int step(String text) {
    long index = Long.parseLong(text.replace("'", ""));
    if (index > Integer.MAX_VALUE) {
      throw Refusal.invalid(PATH_FIELD, "each step of " + PATH_FIELD + " must be below 2^31");
    }
    return (int) index | (text.endsWith("'") ? Bip32ECKeyPair.HARDENED_BIT : 0);
  }
}
