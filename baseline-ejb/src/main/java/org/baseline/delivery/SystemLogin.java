package org.baseline.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.Credentials;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * How the node proves itself to a system: by a token, a password, a private key, or not at all.
 *
 * @param authorization a token or a password, as the value of an Authorization header
 */
public record SystemLogin(@Nullable String authorization, @Nullable PrivateKey key) {
  /** A user's name and password. */
  public record Password(String username, String password) {
    @Override
    public String toString() {
      return username;
    }
  }

  /** A user's name, and the text of a key file. */
  public record PrivateKey(String username, String text, @Nullable String passphrase) {
    @Override
    public String toString() {
      return username;
    }
  }

  public static final SystemLogin NONE = new SystemLogin(null, null);
  private static final String BASIC = "Basic ";
  private static final Pattern TOKEN = Pattern.compile("[!-~]+");

  public static SystemLogin bearer(String token) {
    if (!TOKEN.matcher(token).matches()) {
      throw Refusal.invalid("auth.token", "auth.token must be printable ASCII with no spaces");
    }
    return new SystemLogin("Bearer " + token, null);
  }

  public static SystemLogin basic(String username, String password) {
    if (username.contains(":")) {
      throw Refusal.invalid("auth.username", "auth.username must not hold a colon");
    }
    return new SystemLogin(Credentials.basic(username, password, UTF_8), null);
  }

  public static SystemLogin byKey(String username, String text, @Nullable String passphrase) {
    return new SystemLogin(null, new PrivateKey(username, text, passphrase));
  }

  /** Empty unless the method is {@code basic}. */
  public Optional<Password> password() {
    if (authorization == null || !authorization.startsWith(BASIC)) {
      return Optional.empty();
    }
    var pair =
        new String(Base64.getDecoder().decode(authorization.substring(BASIC.length())), UTF_8);
    int colon = pair.indexOf(':');
    return Optional.of(new Password(pair.substring(0, colon), pair.substring(colon + 1)));
  }

  /** {@code bearer}, {@code basic}, {@code key} or {@code none}. */
  public String method() {
    if (key != null) {
      return "key";
    }
    return authorization == null
        ? "none"
        : authorization.substring(0, authorization.indexOf(' ')).toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return method();
  }
}
