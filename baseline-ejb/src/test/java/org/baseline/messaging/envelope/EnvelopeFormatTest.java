package org.baseline.messaging.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.crypto.ECDHDecrypter;
import com.nimbusds.jose.jwk.ECKey;
import java.text.ParseException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.FormatOne;
import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** An envelope that release 0.1.0 sealed, between keys that were drawn for this test. */
class EnvelopeFormatTest {
  private static final JsonNode SAMPLE = FormatOne.json("envelope.json");

  private final byte[] released = text("wire").getBytes(UTF_8);
  private final ECKey senderSigning;
  private final ECKey recipientEncryption;

  EnvelopeFormatTest() throws ParseException {
    senderSigning = ECKey.parse(SAMPLE.required("sender_signing_key").toString());
    recipientEncryption = ECKey.parse(SAMPLE.required("recipient_encryption_key").toString());
  }

  @Test
  void releasedEnvelopeOpens() {
    Envelope opened = open();

    assertThat(opened.id()).isEqualTo(UUID.fromString(text("id")));
    assertThat(opened.sender()).isEqualTo(new Address(text("sender")));
    assertThat(Json.write(opened.name())).isEqualTo(SAMPLE.required("name").toString());
    assertThat(opened.sentAt()).isEqualTo(Instant.parse(text("sent_at")));
    assertThat(opened.body()).asString(UTF_8).isEqualTo(text("body"));
  }

  /** More parameters may be added to a header: a node of 0.1.0 ignores all but "crit" and "zip". */
  @Test
  void envelopeSealedTodayHasTheReleasedHeadersAndPayload() throws Exception {
    List<Map<String, Object>> then = partsOf(released);
    List<Map<String, Object>> now =
        partsOf(Envelopes.seal(open(), senderSigning, recipientEncryption.toPublicJWK()));

    for (int i = 0; i < then.size(); i++) {
      assertThat(now.get(i)).containsAllEntriesOf(then.get(i)).doesNotContainKeys("crit", "zip");
    }
  }

  private Envelope open() {
    Instant then = Instant.parse(text("sent_at"));
    return Envelopes.open(released, new Address(text("recipient")), recipientEncryption, then)
        .verify(senderSigning.toPublicJWK());
  }

  /** The outer header but for its one-time key, the signed header, and the payload. */
  private List<Map<String, Object>> partsOf(byte[] wire) throws Exception {
    JWEObject encrypted = JWEObject.parse(new String(wire, UTF_8));
    encrypted.decrypt(new ECDHDecrypter(recipientEncryption));
    JWSObject signed = JWSObject.parse(encrypted.getPayload().toString());
    Map<String, Object> outer = encrypted.getHeader().toJSONObject();
    outer.remove("epk");
    return List.of(
        outer, signed.getHeader().toJSONObject(), Map.of("body", signed.getPayload().toString()));
  }

  private static String text(String field) {
    return SAMPLE.required(field).asString();
  }
}
