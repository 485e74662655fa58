package org.baseline.certificate.exit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.certificate.ProcessSpecimen.BUYER;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.certificate.ProcessSpecimen;
import org.baseline.certificate.ProcessSpecimen.Taken;
import org.baseline.certificate.Specimen;
import org.baseline.certificate.instance.ChainView;
import org.baseline.certificate.reading.Verdict;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.chain.contracts.ReceivableId;
import org.baseline.chain.contracts.ReceivablesContract;
import org.baseline.chain.contracts.TestChain;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.ECKeyPair;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What a lender is told of a receivable, by the real contracts. */
@Tag("slow")
class HolderDemandTest {
  @AutoClose private static final TestChain CHAIN = new TestChain();
  private static final ProcessSpecimen SPECIMEN =
      new ProcessSpecimen(CHAIN.evm.chainId(), withATokenNamedByTheIban());
  private static final CheckedTerms TERMS = SPECIMEN.auditedTerms();
  private static final Taken ORDER = SPECIMEN.order(BUYER);
  private static final Taken INVOICE = SPECIMEN.invoice(ORDER);
  private static final Address BANK = new Address("0x" + "a1".repeat(20));
  private static final HolderDemand UNSOLD = new HolderDemand.Unsold();

  @BeforeAll
  static void anchorTheInvoice() {
    CHAIN.shieldFor(SPECIMEN.terms);
    SPECIMEN.anchor(CHAIN, ORDER, INVOICE);
    CHAIN.send(ReceivablesContract.SHARED.call());
  }

  @Test
  void receivableIsUnsoldUntilItsSaleAndHeldOnceThatIsConfirmed() {
    ECKeyPair issuer =
        ReceivableId.keyOf(
            Specimen.ISSUER,
            INVOICE.state().secret(),
            INVOICE.execution().transition().recordCommitment());
    var ours = new HolderDemand.HeldBy(BANK);
    long chainId = CHAIN.evm.chainId();

    assertThat(verdict("invoice.iban", UNSOLD).isConfirmed()).isTrue();
    assertDoubted("invoice.iban", ours, "is NOT HELD by " + BANK);
    CHAIN.send(ReceivablesContract.mint(chainId, issuer));
    CHAIN.mine(1);
    assertThat(verdict("invoice.iban", UNSOLD).isConfirmed()).isTrue();

    CHAIN.send(ReceivablesContract.sell(chainId, issuer, BANK, 1, Instant.now().plusSeconds(3600)));
    assertDoubted("invoice.iban", ours, "last move is NOT CONFIRMED yet");
    CHAIN.mine(1);
    assertThat(verdict("invoice.iban", ours).isConfirmed()).isTrue();
    assertDoubted("invoice.iban", UNSOLD, "the receivable is SOLD");
    assertDoubted("invoice.iban", new HolderDemand.HeldBy(BUYER), "is NOT HELD by " + BUYER);
    assertThat(verdict("invoice.total", new HolderDemand.None()).lines())
        .startsWith(
            "The exit proof is valid.", "A receivable shown is SOLD, and held by " + BANK + ".")
        .contains("    number      \"iban\" is used once, and names a receivable");
  }

  @Test
  void lenderIsNotContentWithNoReceivableOrWithOneWhoseNumberIsHidden() {
    assertDoubted("order", UNSOLD, "it shows NO RECEIVABLE");
    assertDoubted("invoice.total", UNSOLD, "it does NOT SHOW THE NUMBER");
  }

  private static Verdict verdict(String disclosed, HolderDemand demand) {
    ObjectNode file =
        ExitProofFile.issue(
            SPECIMEN.history(ORDER, INVOICE),
            List.of(disclosed),
            _ -> Optional.empty(),
            Specimen.ISSUER);
    return ExitCheck.of(file, TERMS).verdict(new ChainView(CHAIN.evm, 2), demand);
  }

  private static void assertDoubted(String disclosed, HolderDemand demand, String reason) {
    Verdict verdict = verdict(disclosed, demand);
    assertThat(verdict.lines().getFirst()).contains(reason);
    assertThat(verdict.isConfirmed()).isFalse();
  }

  /** No rule reads that field, so the circuits stay as they are. */
  private static Blueprint withATokenNamedByTheIban() {
    ObjectNode stated = Json.MAPPER.valueToTree(ProcessSpecimen.BLUEPRINT.definition());
    stated.withObject("/steps/1/flow").put("key", "iban").put("unique", true).put("token", true);
    ArrayNode fields = stated.withArray("/mappings/0/content/models/1/fields");
    fields.add(
        fields
            .get(1)
            .deepCopy()
            .asObject()
            .put("id", UUID.randomUUID().toString())
            .put("name", "iban")
            .put("type", "string"));
    return Blueprint.compile(Json.MAPPER.treeToValue(stated, Definition.class));
  }
}
