package org.baseline.delivery.files;

import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * The one key that a server may show.
 *
 * @param fingerprint as OpenSSH prints it
 * @param type such as {@code ssh-ed25519}; null if only the fingerprint was given
 */
record HostKey(String fingerprint, @Nullable String type) {
  private static final String FIELD = "options.host_key";
  private static final Pattern FINGERPRINT = Pattern.compile("(SHA256:[A-Za-z0-9+/]{43})=?");

  /** A line of a .pub file, of known_hosts or from ssh-keyscan. */
  private static final Pattern LINE =
      Pattern.compile(
          "(?:\\S+ +)?(ssh-ed25519|ssh-rsa|ecdsa-sha2-nistp\\d{3}) +(AAAA[A-Za-z0-9+/]+=*)(?: .*)?");

  static HostKey parse(@Nullable String given) {
    String text = Refusal.required(FIELD, given).strip();
    Matcher fingerprint = FINGERPRINT.matcher(text);
    if (fingerprint.matches()) {
      return new HostKey(fingerprint.group(1), null);
    }
    Matcher line = LINE.matcher(text);
    if (!line.matches()) {
      throw malformed();
    }
    try {
      byte[] digest = Sha256.of(Base64.getDecoder().decode(line.group(2)));
      return new HostKey(
          "SHA256:" + Base64.getEncoder().withoutPadding().encodeToString(digest), line.group(1));
    } catch (IllegalArgumentException e) {
      throw malformed();
    }
  }

  private static Refusal malformed() {
    return Refusal.invalid(
        FIELD,
        FIELD + " must be a fingerprint such as SHA256:…, or one line such as ssh-ed25519 AAAA…");
  }
}
