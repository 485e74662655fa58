package org.baseline.workflow.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.workflow.execution.SmallPurchase.ACME;
import static org.baseline.workflow.execution.SmallPurchase.BUYER;
import static org.baseline.workflow.execution.SmallPurchase.GLOBEX;
import static org.baseline.workflow.execution.SmallPurchase.SPEC;
import static org.baseline.workflow.execution.SmallPurchase.json;
import static org.baseline.workflow.execution.SmallPurchase.numbering;
import static org.baseline.workflow.execution.SmallPurchase.with;

import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.junit.jupiter.api.Test;

class NumberingTest {
  private static final UUID INSTANCE = UUID.randomUUID();

  @Test
  void twoSuppliersInvoicesOfOneNumberAreTwoDocuments() {
    assertThat(label("invoice", ACME, ACME, "{'po': 'PO-1', 'number': 'INV-1'}").name())
        .isEqualTo(new RecordName(ACME, "INV-1"));
    assertThat(label("invoice", GLOBEX, GLOBEX, "{'po': 'PO-2', 'number': 'INV-1'}").name())
        .isEqualTo(new RecordName(GLOBEX, "INV-1"));
  }

  @Test
  void workflowsKeyBelongsToTheOpenerWhoeverProposes() {
    assertThat(label("order", ACME, BUYER, "{'po': 'PO-1'}").name())
        .isEqualTo(new RecordName(BUYER, "PO-1"));
    assertThat(label("confirmation", ACME, ACME, "{'po': 'PO-1'}").name())
        .isEqualTo(new RecordName(BUYER, "PO-1"));
  }

  @Test
  void twoPaymentsWithNoNumberAreTwoDocuments() {
    assertThat(label("payment", ACME, BUYER, "{'po': 'PO-1'}").name())
        .isNotEqualTo(label("payment", ACME, BUYER, "{'po': 'PO-1'}").name());
  }

  @Test
  void laterStepThatTakesTheOpeningTypeChangesThatDocument() {
    assertThat(Numbering.of(SPEC, 3, _ -> "order").kind()).isEqualTo(Numbering.Kind.BY_INSTANCE);
  }

  @Test
  void recordWithoutTheKeyStillBearsItsInstances() {
    assertThat(label("closing", ACME, BUYER, "{'note': 'done'}"))
        .isEqualTo(
            new RecordLabel(
                "PO-9",
                null,
                "buyer",
                with(ACME).roles(),
                new RecordName(BUYER, INSTANCE.toString())));
  }

  private static RecordLabel label(String step, Address supplier, Address proposer, String record) {
    return numbering(step)
        .labelOf(
            json(record),
            with(supplier),
            proposer,
            INSTANCE,
            UUID.randomUUID(),
            () -> Optional.of("PO-9"));
  }
}
