package org.baseline.entity;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.workflow.execution.SmallPurchase.ACME;
import static org.baseline.workflow.execution.SmallPurchase.BUYER;
import static org.baseline.workflow.execution.SmallPurchase.json;
import static org.baseline.workflow.execution.SmallPurchase.numbering;
import static org.baseline.workflow.execution.SmallPurchase.with;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.history.Provenance;
import org.baseline.platform.Address;
import org.baseline.workflow.execution.OpeningTerms;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ProposalTargetTest {
  private static final JsonNode INVOICE = json("{'po': 'PO-1', 'number': 'INV-1'}");

  @Test
  void issuerChangesAnythingButTheNumber() {
    ProposalTarget own = stored("invoice", ACME, ACME);

    own.requireSameEntity(INVOICE, json("{'po': 'PO-1', 'number': 'INV-1', 'total': 2}"));
    assertThatThrownBy(
            () -> own.requireSameEntity(INVOICE, json("{'po': 'PO-1', 'number': 'INV-2'}")))
        .hasMessage("the primary key of INV-1 cannot change");
  }

  @Test
  void anotherPartysNumberIsNotOursToChange() {
    assertThatThrownBy(() -> stored("invoice", ACME, BUYER).requireSameEntity(INVOICE, INVOICE))
        .hasMessage(
            "invoice INV-1 bears another party's number, and only that party can change it");
  }

  @Test
  void changeOfAPaymentDoesNotPayAgain() {
    assertThatThrownBy(() -> stored("payment", BUYER, BUYER).requireSameEntity(INVOICE, INVOICE))
        .hasMessageContaining("has no number of its own, so it cannot be changed");
  }

  private static ProposalTarget stored(String step, Address issuer, Address self) {
    UUID instanceId = UUID.randomUUID();
    var provenance =
        new Provenance(
            "INV-1",
            instanceId,
            UUID.randomUUID(),
            "0x01",
            "agreed",
            issuer,
            Instant.EPOCH,
            issuer,
            "PO-1",
            with(ACME).roles());
    var entity =
        new StoredEntity(
            "INV-1",
            step,
            List.of(),
            AgreedDocument.of(INVOICE, provenance),
            Instant.EPOCH,
            Instant.EPOCH);
    return new ProposalTarget(
        new Binding(UUID.randomUUID(), UUID.randomUUID(), step),
        "INV-1",
        Optional.of(entity),
        List.of(),
        instanceId,
        OpeningTerms.NONE,
        new ProposalTarget.ByIssuer(numbering(step), self));
  }
}
