package org.baseline.certificate.exit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.certificate.ProcessSpecimen.BUYER;
import static org.baseline.certificate.Tampering.resealed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.certificate.ProcessSpecimen;
import org.baseline.certificate.ProcessSpecimen.Taken;
import org.baseline.certificate.Specimen;
import org.baseline.certificate.instance.ChainView;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.Verdict;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.chain.contracts.Insertion;
import org.baseline.chain.contracts.ProcessShieldContract;
import org.baseline.chain.contracts.TestChain;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a real Shield makes of exit proofs whose signatures and proofs are sound. */
@Tag("slow")
class ExitOnChainTest {
  @AutoClose private static final TestChain CHAIN = new TestChain();
  private static final ProcessSpecimen SPECIMEN = new ProcessSpecimen(CHAIN.evm.chainId());
  private static final CheckedTerms TERMS = SPECIMEN.auditedTerms();

  private static final Taken ORDER = SPECIMEN.order(BUYER);
  private static final Taken AMENDED = SPECIMEN.amendment(ORDER);
  private static final Taken INVOICE = SPECIMEN.invoice(AMENDED);

  private final JsonNode emptyChain = CHAIN.snapshot();
  private final ProcessShieldContract shield = CHAIN.shieldFor(SPECIMEN.terms);
  private final Map<Fr, SignedState.Place> leaves = new HashMap<>();

  @AfterEach
  void emptyTheChain() {
    CHAIN.revertTo(emptyChain);
  }

  @Test
  void onlyTheHeadAtItsDepthIsConfirmed() {
    assertDoubted(issue(ORDER), "NOT CONFIRMED", "The chain does not have this state.");
    anchor(ORDER);
    ObjectNode first = issue(ORDER);

    assertThat(verdict(first, 1).isConfirmed()).isTrue();
    assertThat(verdict(first, 2).lines().get(1)).contains("1 confirmation of the 2 wanted");
    assertThat(verdict(first, 2).isConfirmed()).isFalse();
    anchor(AMENDED, INVOICE);
    assertDoubted(first, "valid, but OUTDATED", "the chain has 2 steps after this state");
  }

  @Test
  void reportSaysWhichStepsTheChainChecked() {
    anchor(ORDER);
    anchor(AMENDED, INVOICE);
    Verdict verdict = verdict(issue(ORDER, AMENDED, INVOICE), 1);

    assertThat(verdict.isConfirmed()).isTrue();
    assertThat(String.join("\n", verdict.lines()))
        .startsWith("The exit proof is valid.\n\n")
        .containsSubsequence(
            "checked the proof and every party's signature of steps 1, 3 of 3.",
            "It did NOT check step 2 of 3.",
            "obeys       lines.all(");
  }

  @Test
  void termsWithNoKeysConfirmNothing() {
    anchor(ORDER);
    Verdict verdict =
        ExitCheck.of(issue(ORDER), SPECIMEN.smallTerms())
            .verdict(new ChainView(CHAIN.evm, 1), new HolderDemand.None());

    assertThat(verdict.isConfirmed()).isFalse();
    assertThat(verdict.lines()).startsWith("The exit proof is INCOMPLETE.");
  }

  @Test
  void chainContradictsAStateThatWasGivenUpAndAPlaceThatIsNotItsOwn() {
    ObjectNode givenUp = issue(SPECIMEN.order(BUYER));
    assertContradicted(
        resealed(
            givenUp,
            file -> file.withObject("/last").putObject("leaf").put("index", 0).put("block", 1)),
        "has not taken step 1 from these parties");
    anchor(ORDER);

    assertContradicted(givenUp, "went another way in the place of step 1");
    for (String field : List.of("index", "block")) {
      assertContradicted(
          resealed(issue(ORDER), file -> file.withObject("/last/leaf").put(field, 77)),
          "in another place");
    }
  }

  @Test
  void earlierRecordMustBeOneThatTheChainTook() {
    Taken givenUp = SPECIMEN.order(BUYER);
    anchor(ORDER, AMENDED);
    JsonNode shown =
        issue(List.of(givenUp.execution().id() + ".number"), givenUp, AMENDED).get("records");

    assertContradicted(
        resealed(issue(ORDER, AMENDED), file -> file.set("records", shown)),
        "went another way in the place of step 1");
  }

  @Test
  void noticeThatTheProofLeavesOutIsADoubt() {
    anchor(ORDER);
    ObjectNode silent = issue(ORDER);
    ObjectNode open = resealed(silent, file -> file.put("notice_by", BUYER.hex()));
    assertContradicted(open, "has no notice from");
    CHAIN.send(SPECIMEN.noticeOfTheBuyer(shield));

    assertDoubted(silent, "under NOTICE", BUYER + " is leaving");
    assertThat(verdict(open, 1).isConfirmed()).isTrue();
    CHAIN.mineAt(CHAIN.evm.timeOf(CHAIN.evm.tip().block().number()).plus(SPECIMEN.terms.notice()));
    assertThat(verdict(open, 1).lines().getFirst()).endsWith("the instance is TERMINATED.");
    assertContradicted(issue(ORDER, AMENDED), "terminated without step 2");
  }

  @Test
  void stepThatItsProposerAnchoredAgainstAFinalityRuleIsADoubt() {
    Taken held = SPECIMEN.orderThatBreaksAFinalityRule();
    anchor(held);
    Verdict verdict = verdict(issue(held), 1);

    assertThat(verdict.isConfirmed()).isFalse();
    assertThat(verdict.lines().getFirst()).endsWith("BREAKS a finality rule.");
  }

  private void anchor(Taken... steps) {
    Insertion taken = SPECIMEN.anchor(CHAIN, steps);
    for (int i = 0; i < steps.length; i++) {
      leaves.put(
          steps[i].state().hash(),
          new SignedState.Place(taken.firstIndex() + i, taken.block().number()));
    }
  }

  private ObjectNode issue(Taken... steps) {
    return issue(List.of(), steps);
  }

  private ObjectNode issue(List<String> disclosed, Taken... steps) {
    return ExitProofFile.issue(
        SPECIMEN.history(steps),
        disclosed,
        execution -> Optional.ofNullable(leaves.get(execution.transition().next())),
        Specimen.ISSUER);
  }

  private static Verdict verdict(ObjectNode file, int confirmations) {
    return ExitCheck.of(file, TERMS)
        .verdict(new ChainView(CHAIN.evm, confirmations), new HolderDemand.None());
  }

  private static void assertDoubted(ObjectNode file, String firstLine, String warning) {
    Verdict verdict = verdict(file, 1);
    assertThat(verdict.isConfirmed()).isFalse();
    assertThat(verdict.lines().getFirst()).contains(firstLine);
    assertThat(verdict.lines().get(1)).contains(warning);
  }

  private static void assertContradicted(ObjectNode file, String reason) {
    assertThatThrownBy(() -> verdict(file, 1))
        .isInstanceOf(BadCertificate.class)
        .hasMessageContaining(reason);
  }
}
