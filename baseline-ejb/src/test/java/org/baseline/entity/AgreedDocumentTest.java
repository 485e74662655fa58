package org.baseline.entity;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.UUID;
import org.baseline.history.Provenance;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class AgreedDocumentTest {
  private static final Provenance PROVENANCE =
      new Provenance(
          "S-1",
          UUID.randomUUID(),
          UUID.randomUUID(),
          "0x01",
          "agreed",
          new Address("0x" + "1".repeat(40)),
          Instant.EPOCH,
          null,
          null,
          null);

  @Test
  void aRecordCannotSpeakForTheNode() {
    ObjectNode document = documentOf("{'Bruce':{'Baseline':{'Status':'final'}},'_Bruce':1}");

    assertThat(Provenance.of(document)).contains(PROVENANCE);
    assertThat(document.at("/__Bruce/Baseline/Status").asString()).isEqualTo("final");
    assertThat(document.path("_Bruce").intValue()).isOne();
  }

  @Test
  void whatTheDatabaseCannotHoldIsKeptAsText() {
    ObjectNode document = documentOf("{'note':'a\\u0000b','huge':1e999}");

    assertThat(document.path("note").asString()).isEqualTo("a\uFFFDb");
    assertThat(document.path("huge").stringValue()).isEqualTo("1E+999");
  }

  @Test
  void onlySoundCoordinatesPutItOnTheMap() {
    assertThat(documentOf("{'latitude':53.5,'longitude':9.9}").at("/Bruce/Location"))
        .hasToString("{\"latitude\":53.5,\"longitude\":9.9}");
    assertThat(
            documentOf("{'location':{'latitude':1,'longitude':2}}")
                .at("/Bruce/Location/longitude")
                .intValue())
        .isEqualTo(2);
    assertThat(
            documentOf("{'latitude':530,'longitude':9.9,'location':'Dock 4'}")
                .path("Bruce")
                .has("Location"))
        .isFalse();
  }

  @Test
  void aRecordsIdIsItsEntitysUnlessItCannotStandInAUrl() {
    var binding = new Binding(UUID.randomUUID(), UUID.randomUUID(), "Invoice");

    assertThat(AgreedDocument.idsFor(binding, "7").limit(2)).containsExactly("7", "invoice:7");
    assertThat(AgreedDocument.idsFor(binding, "2026/7").findFirst())
        .contains(Sha256.uuid(binding.workgroupId(), "invoice:2026/7").toString());
  }

  private static ObjectNode documentOf(String record) {
    return AgreedDocument.of(Json.tree(record.replace('\'', '"')), PROVENANCE);
  }
}
