package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.simulator.Purchase.CONFIRMATION;
import static org.baseline.simulator.Purchase.INVOICE;
import static org.baseline.simulator.Purchase.OFFER;
import static org.baseline.simulator.Purchase.ORDER;
import static org.baseline.simulator.Purchase.REFUSAL;

import java.time.Duration;
import java.util.List;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Phase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RolesAndKeysTest {
  private final Purchase purchase = Purchase.among(2);
  private final Party buyer = purchase.buyer;
  private final Party supplier = purchase.supplier;

  @Test
  void suppliersOwnOrderIsRefusedByItsNodeAndByTheBuyers() {
    String why = "only the roleA may propose step0, and B is the roleB";

    Refusal refusal = purchase.refusalOf(supplier, ORDER, purchase.record(1));

    assertThat(refusal.code()).isEqualTo(ErrorCode.FORBIDDEN);
    assertThat(refusal.reason()).isEqualTo(why);
    assertUnsigned(purchase.forge(ORDER, purchase.record(1)), why);
  }

  @Test
  void invoiceBeforeTheConfirmationIsRefusedWithWhatMayComeNext() {
    purchase.ordered();

    assertUnsigned(
        purchase.forge(INVOICE, purchase.record(1)),
        "step2 cannot follow step0; the next step is step0 or step1 or step3");
  }

  @Test
  void stepThatCancelsEndsTheInstanceOnceItIsFinal() {
    purchase.ordered().propose(supplier, REFUSAL, purchase.record(1));
    purchase.stage.deliverUntilQuiet();
    assertThat(purchase.statuses()).containsOnly(InstanceStatus.RUNNING);

    purchase.stage.settle();

    assertThat(purchase.statuses()).containsOnly(InstanceStatus.CANCELLED);
    assertThat(purchase.refusalOf(buyer, ORDER, purchase.record(2)).reason())
        .contains("has ended with step3");
  }

  @Test
  void recordForAPositionThatTheInstanceHasLeftIsAConflict() {
    purchase.ordered().agree(buyer, ORDER, purchase.record(2));

    Refusal refusal =
        Purchase.refusal(purchase.submit(supplier, CONFIRMATION, purchase.record(1), 1));

    assertThat(refusal.code()).isEqualTo(ErrorCode.CONFLICT);
    assertThat(refusal.reason())
        .isEqualTo("the record builds on position 1, and the instance is at position 2");
  }

  @Test
  void confirmationThatNamesItsPositionDoesNotConfirmAnAmendmentThatOvertakesIt() {
    ExecutionId confirmation =
        purchase.ordered().queue(supplier, CONFIRMATION, purchase.record(1), 1);
    purchase.agree(buyer, ORDER, purchase.record(2));

    assertUnsigned(Stage.execution(supplier, confirmation), "builds on position 1");
    assertThat(Stage.numbers(buyer)).containsExactly(1, 2);
  }

  @Test
  void recordWithTheKeyOfAnotherInstanceIsRefused() {
    purchase.ordered();
    var stray = purchase.record(1).put("order", "PO-2");
    String why = "order is PO-2, and this is the instance of PO-1";

    assertThat(purchase.refusalOf(supplier, CONFIRMATION, stray).reason()).isEqualTo(why);
    assertUnsigned(purchase.forge(CONFIRMATION, stray), why);
  }

  @Test
  void invoiceNumberIsTakenOnce() {
    purchase.confirmed().agree(supplier, INVOICE, purchase.record(5).put("ref", "INV-1"));
    var again = purchase.record(6).put("ref", "INV-1");
    String why = "B has already used the ref INV-1 for another step2";

    Refusal refusal = purchase.refusalOf(supplier, INVOICE, again);

    assertThat(refusal.code()).isEqualTo(ErrorCode.CONFLICT);
    assertThat(refusal.reason()).isEqualTo(why);
    assertUnsigned(purchase.forge(INVOICE, again), why);
  }

  @Test
  void numberOfAWithdrawnInvoiceMayBeUsedAgainInItsInstance() {
    var invoice = purchase.confirmed().record(5).put("ref", "INV-1");
    purchase.stage.signAndWithdraw(supplier, purchase.propose(supplier, INVOICE, invoice));

    ExecutionId second = purchase.agree(supplier, INVOICE, invoice);

    assertThat(Stage.execution(buyer, second).phase()).isEqualTo(Phase.FINAL);
  }

  @Test
  void keyThatAnotherInstanceTakesWhileAPersonDecidesIsNotSigned() {
    Purchase approved = Purchase.withApprovalOfOrders();
    ExecutionId id = approved.propose(approved.buyer, ORDER, approved.record(1));
    approved.stage.settle();
    Database database = approved.supplier.database;
    database.claimedElsewhere.addAll(Stage.execution(approved.supplier, id).content().claims());

    approved.supplier.take(new Input.Approve(id));

    assertUnsigned(
        Stage.execution(approved.supplier, id),
        "A has already used the order PO-1 for another instance");
  }

  @ParameterizedTest
  @CsvSource({
    "STAMP, another proposer",
    "TRAIL, does not continue the history",
    "CIRCUIT, the proof does not verify",
    "LEDGER, the ledger is not the one that follows"
  })
  void proposalThatMisstatesItsStateIsRefused(Forger.Flaw flaw, String why) {
    purchase.confirmed();

    assertUnsigned(purchase.forge(INVOICE, purchase.record(5), Duration.ZERO, flaw), why);
    assertThat(purchase.forge(INVOICE, purchase.record(5)).signatures()).hasSize(1);
  }

  @Test
  void restoredPartyWorksTheLedgerOutFromRecapsAndGoesOnWithIt() {
    Database backup = purchase.confirmed().buyer.database.copy();
    purchase.agree(supplier, INVOICE, purchase.record(5).put("ref", "INV-1"));
    purchase.agree(supplier, INVOICE, purchase.record(7));

    purchase.simulation.restore(buyer, backup);
    purchase.stage.settle();
    purchase.agree(supplier, INVOICE, purchase.record(1));

    assertThat(buyer.database.agreedAfter(2))
        .map(invoice -> invoice.content().ledger())
        .containsExactly(Notary.ledger(5), Notary.ledger(12), Notary.ledger(13));
    assertUnsigned(
        purchase.forge(INVOICE, purchase.record(2).put("ref", "INV-1")), "has already used");
  }

  @Test
  void openerTellsAgainAPartyThatAPartnersFirstStepCannotIntroduce() {
    Purchase three = Purchase.among(3);
    Party uninformed = three.stage.party(2);
    uninformed.database = new Database();
    three.propose(three.supplier, OFFER, three.record(4));
    three.stage.settle();
    assertThat(uninformed.database.instance).isNull();

    three.stage.remindAndSettle();

    assertThat(three.simulation.parties).map(Stage::numbers).containsOnly(List.of(4));
  }

  private static void assertUnsigned(Execution execution, String why) {
    assertThat(execution.phase()).isEqualTo(Phase.REJECTED);
    assertThat(execution.reason()).contains(why);
    assertThat(execution.signatures()).isEmpty();
  }
}
