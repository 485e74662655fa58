package org.baseline.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.standardwebhooks.Webhook;
import java.time.Instant;
import java.util.Map;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SigningSecretTest {
  @Test
  void referenceLibraryMakesTheSameSignature() throws Exception {
    var secret = SigningSecret.generate();
    String payload = "{\"item\":\"Côte de Blaye\"}";

    Map<String, String> headers =
        secret.headersFor("one", Instant.ofEpochSecond(1_700_000_000), payload.getBytes(UTF_8));

    assertThat(headers)
        .isEqualTo(
            Map.of(
                "webhook-id",
                "one",
                "webhook-timestamp",
                "1700000000",
                "webhook-signature",
                new Webhook(secret.text()).sign("one", 1_700_000_000, payload)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "whsec_",
        "whsec_c2hvcnQ=",
        "whsec_not base64",
        "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
      })
  void shortOrMalformedSecretIsRefused(String text) {
    assertThatThrownBy(() -> SigningSecret.parse(text))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("24 to 64 bytes");
  }
}
