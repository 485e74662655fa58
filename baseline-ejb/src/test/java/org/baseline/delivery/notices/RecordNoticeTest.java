package org.baseline.delivery.notices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.workflow.execution.SmallPurchase.ACME;
import static org.baseline.workflow.execution.SmallPurchase.BUYER;
import static org.baseline.workflow.execution.SmallPurchase.json;
import static org.baseline.workflow.execution.SmallPurchase.numbering;
import static org.baseline.workflow.execution.SmallPurchase.with;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.workflow.execution.RecordAgreed;
import org.baseline.workflow.execution.RecordLabel;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class RecordNoticeTest {
  private static final UUID ID = UUID.randomUUID();
  private static final JsonNode INVOICE = json("{'po': 'PO-1', 'number': 'INV-1'}");

  @Test
  void recordOfFormat1HasTheFieldsOfTheFirstRelease() {
    assertThat(dataOf(null).propertyNames())
        .containsExactlyInAnyOrder(
            "organization_id",
            "workgroup_id",
            "workflow_id",
            "instance_id",
            "workstep_id",
            "workstep_name",
            "execution_id",
            "position",
            "type",
            "business_id",
            "proposer",
            "commitment",
            "record");
  }

  @Test
  void recordOfFormat2AddsItsKeysAndParties() {
    ObjectNode data =
        dataOf(numbering("invoice").labelOf(INVOICE, with(ACME), ACME, ID, ID, Optional::empty));

    assertThat((JsonNode) data.without(dataOf(null).propertyNames()))
        .isEqualTo(
            json(
                "{'instance_key': 'PO-1', 'number': 'INV-1', 'proposer_role': 'supplier', 'parties': {'buyer': '%s', 'supplier': '%s'}}"
                    .formatted(BUYER.hex(), ACME.hex())));
  }

  private static ObjectNode dataOf(@Nullable RecordLabel label) {
    var agreed =
        new RecordAgreed(
            ID,
            ID,
            ID,
            ID,
            ID,
            "invoice",
            ID,
            3,
            "invoice",
            "INV-1",
            INVOICE,
            "0x01",
            ACME,
            Instant.EPOCH,
            label);
    return Json.tree(Json.write(RecordNotice.agreed(agreed))).get("data").asObject();
  }
}
