package org.baseline.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.regex.Pattern;
import okhttp3.Credentials;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** How the node proves itself to a system: the value of an Authorization header, or nothing. */
public record SystemLogin(@Nullable String authorization) {
  public static final SystemLogin NONE = new SystemLogin(null);
  private static final Pattern TOKEN = Pattern.compile("[!-~]+");

  public static SystemLogin bearer(String token) {
    if (!TOKEN.matcher(token).matches()) {
      throw Refusal.invalid("auth.token", "auth.token must be printable ASCII with no spaces");
    }
    return new SystemLogin("Bearer " + token);
  }

  public static SystemLogin basic(String username, String password) {
    if (username.contains(":")) {
      throw Refusal.invalid("auth.username", "auth.username must not hold a colon");
    }
    return new SystemLogin(Credentials.basic(username, password, UTF_8));
  }

  /** {@code bearer}, {@code basic} or {@code none}. */
  public String method() {
    return authorization == null
        ? "none"
        : authorization.substring(0, authorization.indexOf(' ')).toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return method();
  }
}
