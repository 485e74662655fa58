package org.baseline.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.certificate.ProcessSpecimen.BUYER;
import static org.baseline.certificate.ProcessSpecimen.SUPPLIER;
import static org.baseline.certificate.Tampering.resealed;

import java.math.BigInteger;
import java.util.List;
import org.baseline.certificate.ProcessSpecimen.Taken;
import org.baseline.certificate.instance.ChainView;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.Verdict;
import org.baseline.chain.contracts.Insertion;
import org.baseline.chain.contracts.ProcessShieldContract;
import org.baseline.chain.contracts.Run;
import org.baseline.chain.contracts.TestChain;
import org.baseline.chain.contracts.Transition;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a real Shield of format 2 makes of certificates whose signatures and proofs are sound. */
@Tag("slow")
class ProcessOnChainTest {
  @AutoClose private static final TestChain CHAIN = new TestChain();

  private static final ProcessSpecimen SPECIMEN = new ProcessSpecimen(CHAIN.evm.chainId());
  private static final Taken ORDER = SPECIMEN.order(BUYER);
  private static final Taken INVOICE = SPECIMEN.invoice(ORDER);

  private final JsonNode emptyChain = CHAIN.snapshot();
  private final ProcessShieldContract shield = CHAIN.shieldFor(SPECIMEN.terms);

  @AfterEach
  void emptyTheChain() {
    CHAIN.revertTo(emptyChain);
  }

  @Test
  void skippedStepIsSignedUntilALaterOneTakesItAlong() {
    ObjectNode early = small(null, ORDER);
    Findings signed = confirmed(early);

    Insertion both = anchor(ORDER, INVOICE);

    assertThat(signed.areCurrent()).isFalse();
    assertThat(signed.lines().get(1)).startsWith("Only SIGNED");
    assertThat(confirmed(early).lines().get(1)).startsWith("OUTDATED");
    Findings current = confirmed(SPECIMEN.certify(both, List.of(), ORDER, INVOICE));
    assertThat(current.areCurrent()).isTrue();
    assertThat(current.lines())
        .startsWith("The certificate is valid.", "")
        .contains("  status   completed by execution 2");
  }

  @Test
  void certificateInAnExitProofsPlaceMustShowTheConfirmedHead() {
    ObjectNode early = small(null, ORDER);
    assertNotTheHead(early, 1, "exactly the steps");
    anchor(ORDER);

    assertThat(asHead(early, 1).isConfirmed()).isTrue();
    assertNotTheHead(early, 2, "1 confirmation of the 2 wanted");
    assertThat(
            CertificateCheck.of(early, SPECIMEN.auditedTerms()).verdictAsHead(null).isConfirmed())
        .isFalse();
    anchor(INVOICE);
    assertNotTheHead(early, 1, "exactly the steps");
  }

  @Test
  void certificateInAnExitProofsPlaceMustObeyTheFinalityRules() {
    Taken held = SPECIMEN.orderThatBreaksAFinalityRule();
    anchor(held);

    assertNotTheHead(small(null, held), 1, "BREAKS a finality rule");
  }

  @Test
  void leafThatAnotherInstancePlantedAnchorsNothing() {
    var other = new ProcessSpecimen(CHAIN.evm.chainId());
    Taken theirs = other.invoice(other.order(BUYER));
    Insertion planted = anchorAfter(other, theirs, ORDER.state().hash());
    ObjectNode file = small(planted, ORDER);

    assertThat(confirmed(small(null, ORDER)).lines().get(1)).startsWith("Only SIGNED");
    assertContradicted(file, "has not taken from these parties");
    anchor(ORDER);
    assertContradicted(file, "starts at a leaf of another instance");
  }

  @Test
  void partiesWhoReachTheHeadByAnotherHistoryCannotHideIt() {
    Taken hidden = SPECIMEN.order(BUYER);
    anchor(hidden);

    anchorAfter(SPECIMEN, INVOICE, hidden.state().hash());

    assertContradicted(small(null, ORDER, INVOICE), "another way in the place of execution 1");
  }

  @Test
  void noticeShowsAndThenEndsWhatIsOnlySigned() {
    ObjectNode silent = small(anchor(ORDER), ORDER);
    ObjectNode open = resealed(silent, file -> file.put("notice_by", BUYER.hex()));
    ObjectNode late = small(null, ORDER, INVOICE);
    assertContradicted(open, "has no notice from");

    CHAIN.send(SPECIMEN.noticeOfTheBuyer(shield));

    assertThat(confirmed(silent).areCurrent()).isFalse();
    assertThat(confirmed(open).areCurrent()).isTrue();
    assertThat(confirmed(late).lines().get(1)).startsWith("NOTICE: " + BUYER + " is leaving");
    assertContradicted(
        resealed(silent, file -> file.put("notice_by", SUPPLIER.hex())), "has no notice from");

    CHAIN.mineAt(CHAIN.evm.timeOf(CHAIN.evm.tip().block().number()).plus(SPECIMEN.terms.notice()));

    assertThat(confirmed(SPECIMEN.certify(null, List.of(), ORDER)).lines())
        .startsWith("The certificate is valid, but the instance is TERMINATED.")
        .contains("  status   terminated by " + BUYER);
    assertContradicted(late, "terminated without execution 2");
  }

  @Test
  void noticeAfterTheEndChangesNothing() {
    anchor(ORDER, INVOICE);
    CHAIN.send(SPECIMEN.noticeOfTheBuyer(shield));

    Findings findings = confirmed(small(null, ORDER, INVOICE));

    assertThat(findings.areCurrent()).isTrue();
    assertThat(findings.lines()).contains("  status   completed by execution 2");
  }

  private Insertion anchor(Taken... steps) {
    return SPECIMEN.anchor(CHAIN, steps);
  }

  /** The signers vouch that this state came just before the step's previous one. */
  private Insertion anchorAfter(ProcessSpecimen instance, Taken step, Fr state) {
    Fr trail = Transition.trailAfter(Transition.trailAfter(Fr.ZERO, Fr.ZERO), state);
    return SPECIMEN.send(
        CHAIN,
        new Run(
            instance.withTrail(step, trail).words(),
            BigInteger.ZERO,
            List.of(BigInteger.ZERO, state.toBigInteger())));
  }

  private static ObjectNode small(@Nullable Insertion anchoring, Taken... steps) {
    return resealed(SPECIMEN.certify(anchoring, List.of(), steps), file -> file.putNull("keys"));
  }

  private static void assertContradicted(ObjectNode file, String reason) {
    assertThatThrownBy(() -> confirmed(file))
        .isInstanceOf(BadCertificate.class)
        .hasMessageContaining(reason);
  }

  private static void assertNotTheHead(ObjectNode file, int confirmations, String reason) {
    Verdict verdict = asHead(file, confirmations);
    assertThat(verdict.isConfirmed()).isFalse();
    assertThat(verdict.lines().getFirst()).contains("NOT CONFIRMED as the head", reason);
  }

  private static Verdict asHead(ObjectNode file, int confirmations) {
    Findings findings = CertificateCheck.of(file, SPECIMEN.auditedTerms());
    findings.confirmOn(CHAIN.evm);
    return findings.verdictAsHead(new ChainView(CHAIN.evm, confirmations));
  }

  private static Findings confirmed(ObjectNode file) {
    Findings findings = CertificateCheck.of(file);
    findings.confirmOn(CHAIN.evm);
    return findings;
  }
}
