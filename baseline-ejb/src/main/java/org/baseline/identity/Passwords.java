package org.baseline.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.platform.Entropy;
import org.baseline.platform.Refusal;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/**
 * Hashes passwords with Argon2id (RFC 9106) at OWASP's recommended cost. A hash is a PHC string,
 * which carries its own cost, so raising the cost leaves old hashes good.
 */
final class Passwords {
  static final int MIN_LENGTH = 8;

  private static final Cost COST = new Cost(19_456, 2, 1);
  private static final int SALT_LENGTH = 16;
  private static final int HASH_LENGTH = 32;
  private static final Pattern PHC =
      Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d+),t=(\\d+),p=(\\d+)\\$([^$]+)\\$([^$]+)");

  /** The hash of no password, to check when there is no user, so that both cases take as long. */
  static final String DECOY = format(Entropy.bytes(SALT_LENGTH), Entropy.bytes(HASH_LENGTH));

  private record Cost(int kibibytes, int passes, int lanes) {}

  private Passwords() {}

  static String hash(String password) {
    if (password.length() < MIN_LENGTH) {
      throw Refusal.invalid(
          "password", "password must have at least " + MIN_LENGTH + " characters");
    }
    byte[] salt = Entropy.bytes(SALT_LENGTH);
    return format(salt, derive(password, salt, COST));
  }

  static boolean matches(String password, String hash) {
    Matcher parts = PHC.matcher(hash);
    if (!parts.matches()) {
      throw new IllegalStateException("a password hash is in a format this version does not know");
    }
    var cost =
        new Cost(
            Integer.parseInt(parts.group(1)),
            Integer.parseInt(parts.group(2)),
            Integer.parseInt(parts.group(3)));
    Base64.Decoder base64 = Base64.getDecoder();
    return MessageDigest.isEqual(
        base64.decode(parts.group(5)), derive(password, base64.decode(parts.group(4)), cost));
  }

  private static String format(byte[] salt, byte[] hash) {
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    return String.format(
        Locale.ROOT,
        "$argon2id$v=19$m=%d,t=%d,p=%d$%s$%s",
        COST.kibibytes(),
        COST.passes(),
        COST.lanes(),
        base64.encodeToString(salt),
        base64.encodeToString(hash));
  }

  private static byte[] derive(String password, byte[] salt, Cost cost) {
    var generator = new Argon2BytesGenerator();
    generator.init(
        new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
            .withVersion(Argon2Parameters.ARGON2_VERSION_13)
            .withMemoryAsKB(cost.kibibytes())
            .withIterations(cost.passes())
            .withParallelism(cost.lanes())
            .withSalt(salt)
            .build());
    var hash = new byte[HASH_LENGTH];
    // Keyboards differ in how they compose an accented letter.
    generator.generateBytes(
        Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), hash);
    return hash;
  }
}
