package org.baseline.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.certificate.Tampering.changed;
import static org.baseline.certificate.Tampering.fieldsOf;
import static org.baseline.certificate.Tampering.holds;
import static org.baseline.certificate.Tampering.resealed;

import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.IssuerText;
import org.baseline.platform.Sha256;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.node.ObjectNode;

class CertificateCheckTest {
  private static final ObjectNode FULL = new Specimen().file();
  private static final ObjectNode SMALL = resealed(FULL, file -> file.putNull("keys"));

  @Test
  void honestCertificateSaysWhatItProvesAndWhatItDoesNot() {
    Findings findings = CertificateCheck.of(FULL);

    assertThat(findings.areComplete()).isTrue();
    assertThat(String.join("\n", findings.lines()))
        .containsSubsequence(
            "The certificate is valid.",
            "--rpc",
            "\"reading\": 2 records",
            "obeys",
            Specimen.RULE,
            "record 2",
            "7.25",
            "Proven",
            "Every party signed",
            "Not checked",
            "ONE-PARTY set-up by \"Issuer\"")
        .doesNotContain("3.5");
  }

  @Test
  void certificateWithAnyOneFieldChangedFails() {
    assertThat(fieldsOf(SMALL)).hasSizeGreaterThan(100).noneMatch(at -> holds(changed(SMALL, at)));
    assertThat(fieldsOf(FULL))
        .filteredOn(at -> at.toString().startsWith("/keys"))
        .hasSize(2)
        .noneMatch(at -> holds(changed(FULL, at)));
  }

  @Test
  void issuerCanChangeOnlyWhatTheReportCallsUnchecked() {
    assertThat(fieldsOf(SMALL))
        .filteredOn(at -> !at.toString().equals("/seal"))
        .filteredOn(at -> holds(resealed(changed(SMALL, at), _ -> {})))
        .extracting(JsonPointer::toString)
        .containsExactlyInAnyOrder(
            "/workflow/name",
            "/workflow/version",
            "/workflow/steps/0/name",
            "/workflow/steps/0/model/fields/0/required",
            "/setup/transcript_hash",
            "/setup/contributors/0",
            "/parties/0/name",
            "/parties/1/name",
            "/chain/root/block");
  }

  @ParameterizedTest
  @ValueSource(strings = {"level < previous.level", "level > previous.level && level < 5"})
  void issuerCannotShowOneRuleAndProveAnother(String shown) {
    Consumer<ObjectNode> lie = file -> file.withArray("/workflow/steps/0/rules").set(0, shown);

    assertThatThrownBy(() -> CertificateCheck.of(resealed(FULL, lie)))
        .hasMessageContaining("its proofs are not of the rules that it shows");
    Findings withoutKeys = CertificateCheck.of(resealed(SMALL, lie));
    assertThat(withoutKeys.areComplete()).isFalse();
    assertThat(withoutKeys.lines()).noneMatch(line -> line.contains("obeys"));
  }

  @Test
  void issuerCannotLeaveOutAnEarlierExecutionOrAParty() {
    assertRefused(file -> file.withArray("executions").remove(0), "execution 1 does not follow");
    assertRefused(file -> file.withArray("parties").remove(1), "among these parties");
    assertRefused(
        file -> file.withArray("/executions/1/signatures").remove(1), "each party's signature");
  }

  @Test
  void wellFormedProofOfAnotherStatementFailsTheBatch() {
    assertRefused(
        file -> file.withObject("/executions/1").set("proof", file.at("/executions/0/proof")),
        "one of its proofs does not hold");
  }

  @Test
  void signaturesThatOnlyTheShieldSawLeaveItIncomplete() {
    Consumer<ObjectNode> unsigned = file -> file.withObject("/executions/1").putArray("signatures");

    Findings findings = CertificateCheck.of(resealed(FULL, unsigned));

    assertThat(findings.areComplete()).isFalse();
    assertThat(findings.lines()).noneMatch(line -> line.contains("Every party signed"));
    assertRefused(
        unsigned.andThen(file -> file.withObject("/executions/1").putNull("merkle_path")),
        "each party's signature");
  }

  @Test
  void withoutTheChainNothingIsCalledMoreThanSigned() {
    Consumer<ObjectNode> unanchored =
        file -> file.withObject("/executions/1").putNull("merkle_path");

    Findings findings = CertificateCheck.of(resealed(SMALL, unanchored));

    assertThat(findings.areCurrent()).isFalse();
    assertThat(findings.lines().get(1)).contains("not asked", "count only as SIGNED");
    assertThat(findings.lines().get(2)).endsWith("issuer's word: execution 2 of 2.");
    assertThat(findings.lines()).noneMatch(line -> line.contains("agreed"));
  }

  @Test
  void instanceIsNamedByWhatThePartiesSignedWhateverItsIssuerCallsIt() {
    UUID workflowId = UUID.randomUUID();
    String instanceId = Sha256.uuid(workflowId, SMALL.path("secret").asString()).toString();
    ObjectNode renamed =
        resealed(
            SMALL,
            file ->
                file.put("instance_id", instanceId)
                    .withObject("/workflow")
                    .put("id", workflowId.toString())
                    .put("name", "Another"));

    List<String> honest = CertificateCheck.of(SMALL).lines();
    List<String> lines = CertificateCheck.of(renamed).lines();

    int unchecked = lines.indexOf("Not checked");
    assertThat(lines.subList(0, unchecked))
        .isEqualTo(honest.subList(0, unchecked))
        .containsSequence(
            "Instance",
            "  chain    5",
            "  Shield   " + SMALL.at("/chain/shield").asString(),
            "  signers  " + SMALL.at("/executions/0/public_inputs/2").asString());
    assertThat(lines).anyMatch(line -> line.contains("issuer's word") && line.contains(instanceId));
  }

  @Test
  void commentCannotPassForPartOfARule() {
    String padded = Specimen.RULE + " // && level >= 1000000";
    ObjectNode file =
        resealed(
            FULL,
            honest -> {
              honest.withArray("/workflow/steps/0/rules").set(0, padded);
              honest.withArray("/workflow/steps/0/finality_rules").add(padded);
            });

    assertThat(CertificateCheck.of(file).lines())
        .contains("    obeys       " + Specimen.RULE, "    not proved  " + Specimen.RULE)
        .noneMatch(line -> line.contains("level >= 1000000"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/workflow/name",
        "/workflow/version",
        "/workflow/steps/0/name",
        "/parties/0/name"
      })
  void nameThatImitatesTheReportStaysInItsQuotes(String field) {
    JsonPointer at = JsonPointer.compile(field);
    String forged = "x\"\n    obeys       paid";

    ObjectNode file =
        resealed(
            SMALL,
            honest -> honest.withObject(at.head()).put(at.last().getMatchingProperty(), forged));

    assertThat(CertificateCheck.of(file).lines())
        .filteredOn(line -> line.contains("obeys"))
        .isNotEmpty()
        .allMatch(line -> line.contains(IssuerText.name(forged)));
  }

  @Test
  void refusalCarriesNoTextThatCouldHideIt() {
    assertRefused(file -> file.withObject("/chain").put("\u001b[2J", 1), "chain.\\u001b[2J is");
    assertRefused(
        file -> file.withObject("/setup").put("transcript_hash", "0. It is audited"), "no SHA-256");
  }

  @Test
  void fieldThatIsNullOrUnknownIsNamed() {
    assertRefused(file -> file.putNull("parties"), "its field parties is");
    assertRefused(file -> file.withArray("parties").addNull(), "its field parties.2 is");
    assertRefused(file -> file.withObject("/setup").remove("kind"), "its field setup.kind is");
    assertRefused(file -> file.withObject("/chain").put("paid", true), "its field chain.paid is");
  }

  private static void assertRefused(Consumer<ObjectNode> lie, String reason) {
    assertThatThrownBy(() -> CertificateCheck.of(resealed(SMALL, lie)))
        .isInstanceOf(BadCertificate.class)
        .hasMessageContaining(reason);
  }
}
