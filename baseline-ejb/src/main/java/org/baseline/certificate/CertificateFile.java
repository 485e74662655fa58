package org.baseline.certificate;

import java.util.List;
import java.util.Map;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.StrictJson;
import org.baseline.chain.contracts.Seal;
import org.baseline.chain.following.MerklePath;
import org.baseline.platform.Json;
import org.baseline.zk.record.CanonicalJson;
import org.baseline.zk.step.Opening;
import org.web3j.crypto.ECKeyPair;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A certificate as JSON, under its issuer's seal. The seal covers what no proof does, such as
 * names, so that no one else can change any part of the file.
 */
public final class CertificateFile {
  private static final String FORMAT = "baseline-certificate";
  private static final Map<Integer, Class<? extends AnyCertificate>> VERSIONS =
      Map.of(1, Certificate.class, 2, ProcessCertificate.class);
  private static final StrictJson STRICT =
      new StrictJson(
          Integer.class,
          MerklePath.class,
          Opening.class,
          Certificate.Root.class,
          Certificate.Keys.class);

  private CertificateFile() {}

  public static boolean isOne(JsonNode document) {
    return document.path("format").stringValue("").equals(FORMAT);
  }

  static ObjectNode write(AnyCertificate certificate, ECKeyPair issuer) {
    int version = certificate instanceof Certificate ? 1 : 2;
    ObjectNode content = Json.MAPPER.valueToTree(certificate);
    ObjectNode file = Json.MAPPER.createObjectNode().put("format", FORMAT).put("version", version);
    file.setAll(content);
    return file.put("seal", sealOf(certificate, file).sign(issuer));
  }

  /** Checks the form and the seal, and nothing that the certificate claims. */
  static AnyCertificate read(JsonNode document) {
    BadCertificate.unless(isOne(document), "it is not a certificate");
    JsonNode version = document.path("version");
    Class<? extends AnyCertificate> type =
        version.isInt() ? VERSIONS.get(version.intValue()) : null;
    if (type == null) {
      throw new BadCertificate("this release reads certificates of versions 1 and 2 only");
    }
    ObjectNode sealed = document.asObject().deepCopy().without("seal");
    AnyCertificate certificate =
        STRICT.bind(sealed.deepCopy().without(List.of("format", "version")), type);
    BadCertificate.unless(
        sealOf(certificate, sealed)
            .isBy(certificate.issuer(), document.path("seal").stringValue("")),
        "it has been changed since its issuer sealed it");
    return certificate;
  }

  private static Seal sealOf(AnyCertificate certificate, JsonNode content) {
    Certificate.Anchor chain = certificate.chain();
    BadCertificate.unless(chain.id() >= 0, "its chain.id is negative");
    return new Seal(chain.id(), chain.shield(), CanonicalJson.digest(content));
  }
}
