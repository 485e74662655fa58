package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.simulator.Purchase.INVOICE;
import static org.baseline.simulator.Purchase.RENAMED_INVOICE;
import static org.baseline.simulator.Purchase.SHIPMENT;

import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Phase;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A proposer gets one token for a number, whatever step it tries. */
class TokenNumbersTest {
  private static final String USED = "B has already used the ref INV-1 for another receivable";

  private final Purchase purchase = Purchase.withTokens().confirmed();
  private final Party supplier = purchase.supplier;

  @Test
  void numberOfOneTokenStepIsRefusedInAnotherByTheProposersOwnNode() {
    purchase.agree(supplier, INVOICE, numbered("INV-1"));

    Refusal refusal = purchase.refusalOf(supplier, RENAMED_INVOICE, numbered("INV-1"));

    assertThat(refusal.code()).isEqualTo(ErrorCode.CONFLICT);
    assertThat(refusal.reason()).isEqualTo(USED);
  }

  @Test
  void buyerDoesNotSignItIfTheProposersNodeLies() {
    purchase.agree(supplier, INVOICE, numbered("INV-1"));

    Execution forged = purchase.forge(RENAMED_INVOICE, numbered("INV-1"));

    assertThat(forged.phase()).isEqualTo(Phase.REJECTED);
    assertThat(forged.reason()).contains(USED);
    assertThat(forged.isSignedBy(purchase.buyer.terms.self())).isFalse();
  }

  @Test
  void stepWithNoTokenNeitherTakesTheNumberNorLacksIt() {
    purchase.agree(supplier, INVOICE, numbered("1"));
    purchase.agree(supplier, SHIPMENT, numbered("1"));
    purchase.agree(supplier, SHIPMENT, numbered("2"));

    assertIsFinal(purchase.agree(supplier, RENAMED_INVOICE, numbered("2")));
  }

  @Test
  void numberOfAWithdrawnRecordIsFreeInItsInstance() {
    purchase.stage.signAndWithdraw(
        supplier, purchase.propose(supplier, INVOICE, numbered("INV-1")));

    assertIsFinal(purchase.agree(supplier, RENAMED_INVOICE, numbered("INV-1")));
  }

  private JsonNode numbered(String number) {
    return purchase.record(5).put("ref", number);
  }

  private void assertIsFinal(ExecutionId id) {
    assertThat(Stage.execution(purchase.buyer, id).phase()).isEqualTo(Phase.FINAL);
  }
}
