package org.baseline.messaging.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.Header;
import com.nimbusds.jose.JOSEException;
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
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.util.Base64URL;
import java.text.ParseException;
import java.time.Instant;
import java.util.UUID;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Address;

/**
 * The wire form of an envelope: a JWS (RFC 7515, ES256) inside a JWE (RFC 7516, ECDH-ES and
 * A256GCM). The signed header names the recipient, so one who re-encrypts an envelope to a third
 * party gains nothing (RFC 7519, section 11.2).
 */
public final class Envelopes {
  static final int MAX_BYTES = 512 * 1024;
  private static final String VERSION = Integer.toString(Envelope.FORMAT);

  private Envelopes() {}

  public static byte[] seal(Envelope envelope, ECKey senderSigning, ECKey recipientEncryption) {
    var signed =
        new JWSObject(
            new JWSHeader.Builder(JWSAlgorithm.ES256)
                .customParam("version", VERSION)
                .customParam("id", envelope.id().toString())
                .customParam("sender", envelope.sender().hex())
                .customParam("recipient", envelope.recipient().hex())
                .customParam("opcode", envelope.name().opcode().name())
                .customParam("type", envelope.name().type())
                .customParam("sent_at", envelope.sentAt().toString())
                .build(),
            new Payload(new QuickBase64(envelope.body())));
    try {
      signed.sign(new ECDSASigner(senderSigning));
      var encrypted =
          new JWEObject(
              new JWEHeader.Builder(JWEAlgorithm.ECDH_ES, EncryptionMethod.A256GCM)
                  .customParam("version", VERSION)
                  .build(),
              new Payload(signed));
      encrypted.encrypt(new ECDHEncrypter(recipientEncryption));
      return encrypted.serialize().getBytes(UTF_8);
    } catch (JOSEException e) {
      throw new IllegalStateException("cannot seal an envelope to " + envelope.recipient(), e);
    }
  }

  /** Throws {@link BadEnvelope} unless it is well formed, current and meant for this recipient. */
  public static Unverified open(
      byte[] wire, Address recipient, ECKey recipientEncryption, Instant now) {
    if (wire.length > MAX_BYTES) {
      throw new BadEnvelope("it is larger than " + MAX_BYTES + " bytes");
    }
    Unverified opened = read(decrypt(wire, recipientEncryption));
    Envelope claimed = opened.claimed;
    if (!claimed.recipient().equals(recipient)) {
      throw new BadEnvelope("it was signed for another recipient");
    }
    if (claimed.sentAt().isBefore(now.minus(Envelope.LIFE))) {
      throw new BadEnvelope("it has expired");
    }
    if (claimed.sentAt().isAfter(now.plus(Envelope.CLOCK_SKEW))) {
      throw new BadEnvelope("it is dated in the future");
    }
    return opened;
  }

  private static String decrypt(byte[] wire, ECKey key) {
    try {
      JWEObject encrypted = parse(wire);
      JWEHeader header = encrypted.getHeader();
      checkVersion(header);
      if (!JWEAlgorithm.ECDH_ES.equals(header.getAlgorithm())
          || !EncryptionMethod.A256GCM.equals(header.getEncryptionMethod())
          || header.getCompressionAlgorithm() != null) {
        throw new BadEnvelope("it is not encrypted with ECDH-ES and A256GCM, uncompressed");
      }
      encrypted.decrypt(new ECDHDecrypter(key));
      return encrypted.getPayload().toString();
    } catch (BadEnvelope e) {
      throw e;
    } catch (ParseException | JOSEException | RuntimeException e) {
      throw new BadEnvelope("it is not a JWE that the recipient's key opens");
    }
  }

  private static JWEObject parse(byte[] wire) throws ParseException {
    Base64URL[] parts = JWEObject.parse(new String(wire, UTF_8)).getParsedParts();
    return new JWEObject(parts[0], parts[1], parts[2], new QuickBase64(parts[3]), parts[4]);
  }

  private static Unverified read(String text) {
    try {
      JWSObject signed = JWSObject.parse(text);
      JWSHeader header = signed.getHeader();
      checkVersion(header);
      if (!JWSAlgorithm.ES256.equals(header.getAlgorithm())) {
        throw new BadEnvelope("it is not signed with ES256");
      }
      return new Unverified(
          signed,
          new Envelope(
              UUID.fromString(text(header, "id")),
              new Address(text(header, "sender")),
              new Address(text(header, "recipient")),
              new MessageName(Opcode.valueOf(text(header, "opcode")), text(header, "type")),
              Instant.parse(text(header, "sent_at")),
              new QuickBase64(signed.getPayload().toBase64URL()).decode()));
    } catch (BadEnvelope e) {
      throw e;
    } catch (ParseException | RuntimeException e) {
      throw new BadEnvelope("it does not hold a JWS with a well-formed header");
    }
  }

  private static void checkVersion(Header header) {
    if (!VERSION.equals(header.getCustomParam("version"))) {
      throw new BadEnvelope("its version is not " + VERSION + ", which is all this node reads");
    }
  }

  private static String text(Header header, String name) {
    if (header.getCustomParam(name) instanceof String value) {
      return value;
    }
    throw new BadEnvelope("its header has no " + name);
  }

  /** An opened envelope, which gives up its content only to the key of the sender it names. */
  public static final class Unverified {
    private final JWSObject signed;
    private final Envelope claimed;

    private Unverified(JWSObject signed, Envelope claimed) {
      this.signed = signed;
      this.claimed = claimed;
    }

    public Address claimedSender() {
      return claimed.sender();
    }

    public Envelope verify(ECKey senderSigning) {
      try {
        if (signed.verify(new ECDSAVerifier(senderSigning))) {
          return claimed;
        }
      } catch (JOSEException e) {
        throw new BadEnvelope("the key of " + claimed.sender() + " cannot check its signature");
      }
      throw new BadEnvelope("it was not signed by " + claimed.sender());
    }
  }
}
