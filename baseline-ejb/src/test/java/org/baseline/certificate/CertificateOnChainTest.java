package org.baseline.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.certificate.Specimen.Reading;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.chain.contracts.Insertion;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.contracts.TestChain;
import org.baseline.chain.rpc.Call;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a real Shield makes of certificates whose every signature and proof is sound. */
@Tag("slow")
class CertificateOnChainTest {
  @AutoClose private static final TestChain CHAIN = new TestChain();

  /** All share the one Shield, and a path is made from its first leaves. */
  private final JsonNode emptyChain = CHAIN.snapshot();

  private final Specimen specimen = new Specimen(CHAIN.evm.chainId());
  private final ShieldContract shield = CHAIN.shieldFor(List.of(specimen.verifyingKey()));
  private final Reading first = specimen.first("10");
  private final Reading second = specimen.after(first, "2000000");

  @AfterEach
  void emptyTheChain() {
    CHAIN.revertTo(emptyChain);
  }

  @Test
  void certificateIsSignedThenCurrentThenOutdated() {
    ObjectNode file = specimen.certify(null, first);

    Findings signed = confirmed(file);
    anchor(first);
    Findings current = confirmed(file);
    anchor(second);
    Findings outdated = confirmed(file);

    assertThat(List.of(signed, current, outdated)).allMatch(Findings::areComplete);
    assertThat(List.of(signed, current, outdated))
        .extracting(Findings::areCurrent)
        .containsExactly(false, true, false);
    assertThat(signed.lines().get(1)).startsWith("Only SIGNED, and not on chain: execution 1 of 1");
    assertThat(signed.lines()).noneMatch(line -> line.contains("was agreed"));
    assertThat(current.lines())
        .startsWith("The certificate is valid.", "")
        .contains("  - Each record shown is the one that was agreed and anchored.");
    assertThat(outdated.lines()).startsWith("The certificate is valid, but OUTDATED.");
  }

  @Test
  void recordThatWasSignedAndThenReplacedIsContradicted() {
    ObjectNode abandoned = specimen.certify(null, specimen.first("900000"));

    anchor(first);

    assertContradicted(abandoned, 1);
  }

  @Test
  void abandonedRecordIsContradictedThoughTheNextOneLeadsToTheHead() {
    Reading abandoned = specimen.first("900000");
    Reading onTop = specimen.after(abandoned, "2000000");

    anchor(first, second);

    assertThat(onTop.state()).isEqualTo(second.state());
    assertContradicted(specimen.certify(null, abandoned, onTop), 1);
    assertThat(confirmed(specimen.certify(null, first, second)).areCurrent()).isTrue();
  }

  @Test
  void chainMakesUpForSignaturesThatOnlyTheShieldSaw() {
    Insertion both = anchor(first, second);
    ObjectNode file = specimen.certify(both, first.unsigned(), second.unsigned());

    assertThat(CertificateCheck.of(file).areComplete()).isFalse();
    Findings findings = confirmed(file);
    assertThat(findings.areComplete()).isTrue();
    assertThat(findings.lines()).anyMatch(line -> line.contains("The Shield saw the signatures"));
  }

  @Test
  void plantedLeafStandsInNeitherForTheAnchoringNorForTheSignatures() {
    Reading abandoned = specimen.first("900000");
    Insertion planted = send(shield.push(List.of(specimen.planted(abandoned).words())));
    ObjectNode file = specimen.certify(planted, abandoned.unsigned());

    assertThatThrownBy(() -> confirmed(file))
        .hasMessageContaining("has not taken from these parties");
    anchor(first);
    assertContradicted(file, 1);
    assertContradicted(specimen.certify(planted, abandoned), 1);
  }

  @Test
  void leafPlantedThroughAnotherContractIsNeverCalledValid() {
    Reading abandoned = specimen.first("900000");
    Call plant = shield.push(List.of(specimen.planted(abandoned).words()));
    Insertion planted = send(CHAIN.throughAnotherContract(plant));
    anchor(first);

    Findings findings = confirmed(specimen.certify(planted, abandoned));

    assertThat(findings.areComplete()).isFalse();
    assertThat(findings.lines()).startsWith("The certificate is NOT CONFIRMED by the chain.");
  }

  @Test
  void stateIsFoundFarBehindTheTipAndHoweverItsCallIsLaidOut() {
    // Solidity takes an array at any offset. Here the public inputs follow an odd byte.
    Call push = shield.push(List.of(first.step().words()));
    String arguments = push.data().substring(10);
    int inputs = 2 * new BigInteger(arguments.substring(64, 128), 16).intValueExact();
    String moved =
        arguments.substring(0, 64)
            + Fr.of(arguments.length() / 2 + 1L).toHex().substring(2)
            + arguments.substring(128, inputs)
            + "f".repeat(arguments.length() - inputs + 2)
            + arguments.substring(inputs);
    send(new Call(push.to(), push.data().substring(0, 10) + moved));
    CHAIN.mine(2_100);
    anchor(second);

    assertThat(confirmed(specimen.certify(null, first, second)).areCurrent()).isTrue();
  }

  private Insertion anchor(Reading... readings) {
    return send(shield.push(Stream.of(readings).map(each -> each.step().words()).toList()));
  }

  private static Insertion send(Call call) {
    return Insertion.of(CHAIN.send(call).getLogs().getFirst());
  }

  private static void assertContradicted(ObjectNode file, int execution) {
    assertThatThrownBy(() -> confirmed(file))
        .isInstanceOf(BadCertificate.class)
        .hasMessageContainingAll("the chain contradicts it", "execution " + execution);
  }

  private static Findings confirmed(ObjectNode file) {
    Findings findings = CertificateCheck.of(file);
    findings.confirmOn(CHAIN.evm);
    return findings;
  }
}
