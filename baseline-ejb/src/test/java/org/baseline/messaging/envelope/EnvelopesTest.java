package org.baseline.messaging.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.CompressionAlgorithm;
import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDHDecrypter;
import com.nimbusds.jose.crypto.ECDHEncrypter;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.util.Base64URL;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Json;
import org.baseline.vault.OrganizationKeys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvelopesTest {
  private static final OrganizationKeys BUYER = OrganizationKeys.generate();
  private static final OrganizationKeys SUPPLIER = OrganizationKeys.generate();
  private static final OrganizationKeys OUTSIDER = OrganizationKeys.generate();
  private static final Instant NOW = Instant.parse("2026-03-01T12:00:00.000001Z");
  private static final byte[] ORDER = "{\"item\":\"Gorgonzola\",\"price\":0.10}".getBytes(UTF_8);

  private final Envelope order = fromBuyer(ORDER, NOW);

  @Test
  void supplierReadsExactlyWhatTheBuyerSent() {
    assertThat(supplierReads(seal(order))).usingRecursiveComparison().isEqualTo(order);
  }

  @Test
  void brokerLearnsNeitherContentNorTypeNorSender() {
    List<String> parts =
        Stream.of(new String(seal(order), UTF_8).split("\\."))
            .map(part -> new Base64URL(part).decodeToString())
            .toList();

    assertThat(Json.tree(parts.getFirst()).propertyNames())
        .containsExactlyInAnyOrder("alg", "enc", "epk", "version");
    assertThat(String.join("", parts))
        .doesNotContain(
            "Gorgonzola", "proposal", BUYER.address().hex(), Base64URL.encode(ORDER).toString());
  }

  @Test
  void longestBodyFitsAndAnythingLargerIsNotEvenParsed() {
    byte[] longest = new byte[Envelope.MAX_BODY_BYTES];

    assertThat(supplierReads(seal(fromBuyer(longest, NOW))).body()).isEqualTo(longest);
    assertRefused(new byte[Envelopes.MAX_BYTES + 1], "larger than");
  }

  @Test
  void forgedSenderIsRefused() {
    assertRefused(
        Envelopes.seal(order, OUTSIDER.signing(), SUPPLIER.encryption()),
        "not signed by " + BUYER.address());
  }

  @Test
  void envelopeForSomeoneElseCannotBeOpenedNorPassedOn() throws Exception {
    var toOutsider =
        new Envelope(order.id(), BUYER.address(), OUTSIDER.address(), order.name(), NOW, ORDER);
    byte[] wire = Envelopes.seal(toOutsider, BUYER.signing(), OUTSIDER.encryption());

    assertRefused(wire, "recipient's key");
    assertRefused(
        encrypt(usualHeader(), signedPart(wire, OUTSIDER).serialize()), "another recipient");
  }

  @ParameterizedTest
  @CsvSource({
    "id, 00000000-0000-4000-8000-000000000000",
    "opcode, JOIN",
    "type, agreement",
    "sent_at, 2026-03-01T13:00:00Z"
  })
  void signatureCoversTheHeader(String name, String value) throws Exception {
    Base64URL[] parts = signedPart(seal(order), SUPPLIER).getParsedParts();
    String altered = headerWith(name, value).toBase64URL() + "." + parts[1] + "." + parts[2];

    assertRefused(encrypt(usualHeader(), altered), "not signed by");
  }

  @ParameterizedTest
  @CsvSource({
    "version, 2, version is not 1",
    "opcode, PING, well-formed header",
    "type, two words, well-formed header",
    "sender, buyer, well-formed header",
    "sent_at, today, well-formed header"
  })
  void signedHeaderThatThisNodeCannotReadIsRefused(String name, String value, String reason)
      throws Exception {
    var signed = new JWSObject(headerWith(name, value), new Payload(ORDER));
    signed.sign(new ECDSASigner(BUYER.signing()));

    assertRefused(encrypt(usualHeader(), signed.serialize()), reason);
  }

  @Test
  void otherAlgorithmsAndVersionsAreRefused() throws Exception {
    JWSObject genuine = signedPart(seal(order), SUPPLIER);
    var keyedWithThePublicKey =
        new JWSObject(
            new JWSHeader.Builder(JWSAlgorithm.HS256)
                .customParams(genuine.getHeader().getCustomParams())
                .build(),
            new Payload(ORDER));
    keyedWithThePublicKey.sign(new MACSigner(BUYER.signing().toECPublicKey().getEncoded()));
    String unsigned = Base64URL.encode("{\"alg\":\"none\"}") + "." + Base64URL.encode(ORDER) + ".";

    assertRefused(encrypt(usualHeader(), keyedWithThePublicKey.serialize()), "ES256");
    assertRefused(encrypt(usualHeader(), unsigned), "does not hold a JWS");
    assertRefused(
        encrypt(usualHeader().customParam("version", "2"), genuine.serialize()), "version");
    for (JWEHeader.Builder header :
        List.of(
            header(JWEAlgorithm.ECDH_ES_A128KW, EncryptionMethod.A256GCM),
            header(JWEAlgorithm.ECDH_ES, EncryptionMethod.A128CBC_HS256),
            usualHeader().compressionAlgorithm(CompressionAlgorithm.DEF))) {
      assertRefused(encrypt(header, genuine.serialize()), "ECDH-ES and A256GCM, uncompressed");
    }
  }

  @Test
  void envelopeIsGoodOnlyWhileItsIdIsRemembered() {
    Instant oldest = NOW.minus(Envelope.LIFE);

    assertThat(supplierReads(seal(fromBuyer(ORDER, oldest))).sentAt()).isEqualTo(oldest);
    assertRefused(seal(fromBuyer(ORDER, oldest.minusSeconds(1))), "expired");
    assertRefused(seal(fromBuyer(ORDER, NOW.plus(Envelope.CLOCK_SKEW).plusSeconds(1))), "future");
  }

  @Test
  void damagedEnvelopeIsRefusedOrReadsTheSame() {
    byte[] wire = seal(order);
    var random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 200; i++) {
      byte[] damaged =
          Arrays.copyOf(wire, i % 4 == 0 ? 1 + random.nextInt(wire.length) : wire.length);
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));
      try {
        // Base64 has spare bits, so a few changes change nothing.
        assertThat(supplierReads(damaged)).usingRecursiveComparison().isEqualTo(order);
      } catch (BadEnvelope e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(190);
  }

  private static Envelope fromBuyer(byte[] body, Instant sentAt) {
    var name = new MessageName(Opcode.BLINE, "proposal");
    return new Envelope(UUID.randomUUID(), BUYER.address(), SUPPLIER.address(), name, sentAt, body);
  }

  private static byte[] seal(Envelope envelope) {
    return Envelopes.seal(envelope, BUYER.signing(), SUPPLIER.encryption().toPublicJWK());
  }

  private static Envelope supplierReads(byte[] wire) {
    return Envelopes.open(wire, SUPPLIER.address(), SUPPLIER.encryption(), NOW)
        .verify(BUYER.signing().toPublicJWK());
  }

  private static void assertRefused(byte[] wire, String reason) {
    assertThatThrownBy(() -> supplierReads(wire))
        .isInstanceOf(BadEnvelope.class)
        .hasMessageContaining(reason);
  }

  private JWSHeader headerWith(String name, String value) throws Exception {
    Map<String, Object> header = signedPart(seal(order), SUPPLIER).getHeader().toJSONObject();
    header.put(name, value);
    return JWSHeader.parse(header);
  }

  private static JWSObject signedPart(byte[] wire, OrganizationKeys recipient) throws Exception {
    JWEObject encrypted = JWEObject.parse(new String(wire, UTF_8));
    encrypted.decrypt(new ECDHDecrypter(recipient.encryption()));
    return JWSObject.parse(encrypted.getPayload().toString());
  }

  private static JWEHeader.Builder usualHeader() {
    return header(JWEAlgorithm.ECDH_ES, EncryptionMethod.A256GCM);
  }

  private static JWEHeader.Builder header(JWEAlgorithm algorithm, EncryptionMethod method) {
    return new JWEHeader.Builder(algorithm, method).customParam("version", "1");
  }

  private static byte[] encrypt(JWEHeader.Builder header, String content) throws Exception {
    var encrypted = new JWEObject(header.build(), new Payload(content));
    encrypted.encrypt(new ECDHEncrypter(SUPPLIER.encryption()));
    return encrypted.serialize().getBytes(UTF_8);
  }
}
