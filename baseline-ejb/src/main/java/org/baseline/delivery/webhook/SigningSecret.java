package org.baseline.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.baseline.platform.Entropy;
import org.baseline.platform.Refusal;

/** The symmetric signatures of Standard Webhooks 1.0. */
public final class SigningSecret {
  private static final String PREFIX = "whsec_";
  private static final String ALGORITHM = "HmacSHA256";
  private static final int MIN_BYTES = 24;
  private static final int MAX_BYTES = 64;

  private final byte[] key;

  private SigningSecret(byte[] key) {
    this.key = key;
  }

  public static SigningSecret generate() {
    return new SigningSecret(Entropy.bytes(32));
  }

  public static SigningSecret parse(String text) {
    try {
      byte[] key =
          Base64.getDecoder()
              .decode(text.startsWith(PREFIX) ? text.substring(PREFIX.length()) : "");
      if (key.length < MIN_BYTES || key.length > MAX_BYTES) {
        throw malformed();
      }
      return new SigningSecret(key);
    } catch (IllegalArgumentException e) {
      throw malformed();
    }
  }

  private static Refusal malformed() {
    return Refusal.invalid(
        "signing_secret",
        "signing_secret must be %s and then %d to %d bytes in base64"
            .formatted(PREFIX, MIN_BYTES, MAX_BYTES));
  }

  public String text() {
    return PREFIX + Base64.getEncoder().encodeToString(key);
  }

  Map<String, String> headersFor(String id, Instant time, byte[] payload) {
    String timestamp = Long.toString(time.getEpochSecond());
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key, ALGORITHM));
      mac.update((id + "." + timestamp + ".").getBytes(UTF_8));
      String signature = "v1," + Base64.getEncoder().encodeToString(mac.doFinal(payload));
      return Map.of(
          "webhook-id", id, "webhook-timestamp", timestamp, "webhook-signature", signature);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has " + ALGORITHM, e);
    }
  }
}
