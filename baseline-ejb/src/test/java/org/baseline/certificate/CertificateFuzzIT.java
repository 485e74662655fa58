package org.baseline.certificate;

import static org.baseline.platform.Fuzzer.fuzzJson;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.chain.contracts.Seal;
import org.baseline.platform.Address;
import org.baseline.zk.record.CanonicalJson;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Tag("slow")
class CertificateFuzzIT {
  @TestFactory
  Stream<DynamicTest> certificates() {
    return damaging(new Specimen().file());
  }

  @TestFactory
  Stream<DynamicTest> certificatesOfVersion2() {
    var specimen = new ProcessSpecimen(5);
    ProcessSpecimen.Taken order = specimen.order(ProcessSpecimen.BUYER);
    List<String> shown = List.of("order.number", "invoice", "uses.agreement");
    return damaging(specimen.certify(null, shown, order, specimen.invoice(order)));
  }

  /** Only damage that the issuer has sealed reaches the checks behind the seal. */
  private static Stream<DynamicTest> damaging(ObjectNode honest) {
    // Auditing keys is slow, and ParserFuzzTest damages their formats.
    ObjectNode content = honest.deepCopy().putNull("keys").without("seal");
    Consumer<JsonNode> check = file -> CertificateCheck.of(file).lines();
    return Stream.of(
        fuzzJson("damaged after sealing", sealed(honest, content), check, BadCertificate.class),
        fuzzJson(
            "damaged before sealing",
            content,
            damaged -> check.accept(sealed(honest, damaged)),
            BadCertificate.class));
  }

  private static JsonNode sealed(JsonNode honest, JsonNode content) {
    var seal =
        new Seal(
            honest.at("/chain/id").asLong(),
            new Address(honest.at("/chain/shield").asString()),
            CanonicalJson.digest(content));
    return content.asObject().deepCopy().put("seal", seal.sign(Specimen.ISSUER));
  }
}
