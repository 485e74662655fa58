package org.baseline.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.certificate.ProcessSpecimen.BUYER;
import static org.baseline.certificate.ProcessSpecimen.CIRCUITS;
import static org.baseline.certificate.ProcessSpecimen.SUPPLIER;
import static org.baseline.certificate.Tampering.changed;
import static org.baseline.certificate.Tampering.fieldsOf;
import static org.baseline.certificate.Tampering.holds;
import static org.baseline.certificate.Tampering.resealed;

import java.util.List;
import java.util.function.Consumer;
import org.baseline.certificate.ProcessSpecimen.Taken;
import org.baseline.certificate.instance.Disclosures;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.FieldDigests;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ProcessCheckTest {
  private static final ProcessSpecimen SPECIMEN = new ProcessSpecimen(5);
  private static final Taken ORDER = SPECIMEN.order(BUYER);
  private static final Taken INVOICE = SPECIMEN.invoice(ORDER);
  private static final ObjectNode FULL =
      SPECIMEN.certify(null, List.of("order.number", "invoice", "uses.agreement"), ORDER, INVOICE);
  private static final ObjectNode SMALL = withoutKeys(FULL);

  @Test
  void reportSaysWhoDidWhatAndWhenAndHowItEnded() {
    Findings findings = CertificateCheck.of(FULL);

    assertThat(FULL.path("version").intValue()).isEqualTo(2);
    assertThat(findings.areComplete()).isTrue();
    assertThat(String.join("\n", findings.lines()))
        .containsSubsequence(
            "The certificate is valid.",
            "status   completed by execution 2, which counts only as signed",
            "\"Supply\", version \"1.0.0\"",
            SUPPLIER + "  the issuer  \"Mill\" as \"supplier\"",
            BUYER + "  \"Shop\" as \"buyer\"",
            "\"agreement\": \"terms\" of \"Framework\"",
            "record      {\"limit\":7331}",
            "obeys       lines.all(l, l.quantity <= uses.agreement.limit)",
            "not proved  number.startsWith(\"PO-\")",
            "obeys       adds to ledger \"billed\": total",
            "1. 2026-03-02T09:01:00Z  \"order\" by \"buyer\"",
            "in part     {\"number\":\"PO-77\"}",
            "2. 2026-03-02T09:02:00Z  \"invoice\" by \"supplier\"",
            ProcessSpecimen.PDF,
            "ledger      \"billed\" is then 1250.75",
            "Not checked",
            "a field shown alone",
            "The contents of files");
  }

  @Test
  @Tag("slow")
  void issuerCanChangeOnlyWhatTheReportCallsUnchecked() {
    assertThat(fieldsOf(SMALL))
        .hasSizeGreaterThan(120)
        .filteredOn(at -> !at.toString().equals("/seal"))
        .filteredOn(at -> holds(resealed(changed(SMALL, at), _ -> {})))
        .extracting(JsonPointer::toString)
        .containsExactlyInAnyOrder(
            "/setup/transcript_hash",
            "/setup/contributors/0",
            "/parties/0/name",
            "/parties/1/name");
    assertThat(holds(changed(SMALL, JsonPointer.compile("/parties/0/name")))).isFalse();
  }

  @Test
  void definitionIsBoundToTheShieldWithItsNamesAndItsNotice() {
    String reason = "not the contract of its definition";
    assertRefused(file -> file.withObject("/workflow/definition").put("name", "Other"), reason);
    assertRefused(
        file -> file.withObject("/workflow/definition/process").put("notice_seconds", 60), reason);
    assertRefused(
        file -> file.withObject("/workflow/definition").put("audited", true), "not written as");
    assertRefused(
        file -> file.withObject("/workflow/definition").putNull("name"), "name is missing");
    assertRefused(file -> file.withArray("/workflow/verifying_keys").remove(1), "its 3 circuits");
  }

  @Test
  void keysMustBeThoseOfTheStatedRulesEvenIfAllPartiesSignedForThem() {
    ObjectNode stated = Json.MAPPER.valueToTree(ProcessSpecimen.BLUEPRINT.definition());
    stated
        .withObject("/steps/0/constraints/0")
        .put("expression", "lines.all(l, l.quantity > uses.agreement.limit)");
    var lying =
        new ProcessSpecimen(
            5, Blueprint.compile(Json.MAPPER.treeToValue(stated, Definition.class)));
    ObjectNode file = lying.certify(null, List.of(), lying.order(BUYER));

    assertThatThrownBy(() -> CertificateCheck.of(file))
        .hasMessageContaining("its proofs are not of the rules that it shows");
    Findings small = CertificateCheck.of(withoutKeys(file));
    assertThat(small.areComplete()).isFalse();
    assertThat(small.lines()).noneMatch(line -> line.contains("obeys"));
  }

  @Test
  void fileHasTheKeysOfTheCircuitsUsedAndMayLackNone() {
    assertThat(FULL.path("executions").findValuesAsString("circuit")).containsExactly("0", "2");
    assertThat(FULL.at("/keys/proving_keys")).hasSize(2);
    assertThatThrownBy(
            () ->
                CertificateCheck.of(
                    resealed(FULL, file -> file.withArray("/keys/proving_keys").remove(1))))
        .hasMessageContaining("its proving keys are not those");
  }

  @Test
  void termsOfItsWorkflowCompleteACertificateThatHasNoKeys() {
    assertThat(CertificateCheck.of(SMALL, SPECIMEN.smallTerms()).areComplete()).isFalse();
    assertThat(CertificateCheck.of(SMALL, SPECIMEN.auditedTerms()).areComplete()).isTrue();
    assertThatThrownBy(() -> CertificateCheck.of(SMALL, new ProcessSpecimen(6).auditedTerms()))
        .hasMessageContaining("and the terms are of");
  }

  @Test
  void orderFromTheSupplierIsRefusedThoughItIsProvedAndSigned() {
    ObjectNode file = SPECIMEN.certify(null, List.of(), SPECIMEN.order(SUPPLIER));

    assertThatThrownBy(() -> CertificateCheck.of(file))
        .hasMessageContaining("execution 1 was proposed by a party whose role may not");
  }

  @Test
  void issuerCannotSwapTheRoles() {
    assertRefused(
        file -> {
          ObjectNode casting = file.withObject("/casting").put("opener", SUPPLIER.hex());
          casting.putObject("roles").put("buyer", SUPPLIER.hex()).put("supplier", BUYER.hex());
          file.withObject("/executions/0").put("proposer", SUPPLIER.hex());
          file.withObject("/executions/1").put("proposer", BUYER.hex());
        },
        "execution 1 does not follow");
  }

  @Test
  void stepsKeepTheirOrderTheirCircuitsAndTheirProofs() {
    assertRefused(file -> file.withArray("executions").remove(0), "not of a step that may come");
    assertRefused(
        file -> file.withArray("executions").add(file.at("/executions/1")),
        "execution 3 is not of a step that may come");
    assertRefused(file -> file.withObject("/executions/1").put("circuit", 0), "not its step's");
    assertRefused(file -> file.withObject("/executions/0").put("circuit", 1), "was not signed by");
    assertRefused(
        file -> file.withObject("/executions/1").set("proof", file.at("/executions/0/proof")),
        "one of its proofs does not hold");
  }

  @Test
  void signaturesMustBeOfThisHistory() {
    List<String> other = SPECIMEN.withTrail(INVOICE, Fr.ONE).signatures();

    assertRefused(
        file -> file.withObject("/executions/1").set("signatures", Json.MAPPER.valueToTree(other)),
        "execution 2 was not signed by");
    assertRefused(
        file -> file.withObject("/executions/0").putArray("signatures"), "each party's signature");
  }

  @Test
  void nothingCanBeAddedToWhatIsShown() {
    assertRefused(
        file -> file.withObject("/executions/1/disclosure/ledger").put("paid", 1), "ledger shown");
    assertRefused(
        file -> file.withObject("/executions/1/disclosure/record").put("paid", 1), "record shown");
    assertRefused(
        file ->
            file.withObject("/executions/0/excerpt/fields")
                .set("paid", file.at("/executions/0/excerpt/fields/number")),
        "fields shown");
    assertRefused(file -> file.withObject("/uses").putObject("other"), "records that its workflow");
  }

  @Test
  void fieldsAreShownAloneWithNothingThatOpensTheRest() {
    ObjectNode file = small("invoice.total," + INVOICE.execution().id() + ".pdf");

    Fr salt = INVOICE.execution().opening().orElseThrow().salt();
    assertThat(CertificateCheck.of(file).lines())
        .anyMatch(line -> line.matches(" *in part .*bill.pdf.*1250.75}"));
    assertThat(file.toString())
        .doesNotContain("iban", "DE-SECRET", "PO-77", "\"B-2\"", "\"limit\":", salt.toHex())
        .doesNotContain(FieldDigests.saltOf("iban", salt).toHex());
    assertThat(file.at("/executions/1/excerpt/other_digests").valueStream().map(JsonNode::asString))
        .hasSize(3)
        .isSorted();
  }

  @Test
  void secretInTheFileConfirmsNoGuessOfAUsedRecord() {
    ObjectNode file = small();
    Fr secret = Fr.fromHex(file.path("secret").asString());
    JsonNode rightGuess = FieldDigests.unblinded(FULL.at("/uses/agreement"));

    assertThat(file.path("uses")).isEmpty();
    assertThat(CIRCUITS.commitUsed(0, rightGuess, secret).toHex())
        .isNotEqualTo(file.at("/used_commitments/0").asString());
  }

  @Test
  void wholeRecordWinsOverItsFields() {
    JsonNode invoice = small("invoice.total", "invoice").at("/executions/1");

    assertThat(invoice.path("excerpt").isNull()).isTrue();
    assertThat(invoice.at("/disclosure/record/iban").asString()).isEqualTo("DE-SECRET");
  }

  @Test
  void whatCannotBeShownIsRefusedByName() {
    for (String wanted : List.of("invoice.sum", "invoice.note", "order.lines.quantity", "uses.x")) {
      assertThatThrownBy(() -> small("invoice.total," + wanted))
          .isInstanceOf(Refusal.class)
          .hasMessageContaining(wanted + " names no agreed execution");
    }
    List<Execution> unseen = List.of(ORDER.execution().carrying(Content.UNSEEN));
    assertThatThrownBy(
            () ->
                new Disclosures(ProcessSpecimen.BLUEPRINT, unseen, unseen, List.of("order.number")))
        .hasMessageContaining("never had the record of order");
  }

  @Test
  void withoutTheChainANoticeIsTheIssuersWord() {
    ObjectNode file =
        resealed(
            withoutKeys(SPECIMEN.certify(null, List.of(), ORDER)),
            honest -> honest.put("notice_by", BUYER.hex()));

    assertThat(CertificateCheck.of(file).lines())
        .contains("  status   terminated by " + BUYER + ", as the issuer says");
    assertRefused(lie -> lie.put("notice_by", "0x" + "11".repeat(20)), "a stranger gave notice");
  }

  private static ObjectNode small(String... disclosed) {
    return withoutKeys(SPECIMEN.certify(null, List.of(disclosed), ORDER, INVOICE));
  }

  private static ObjectNode withoutKeys(ObjectNode file) {
    return resealed(file, honest -> honest.putNull("keys"));
  }

  private static void assertRefused(Consumer<ObjectNode> lie, String reason) {
    assertThatThrownBy(() -> CertificateCheck.of(resealed(SMALL, lie)))
        .isInstanceOf(BadCertificate.class)
        .hasMessageContaining(reason);
  }
}
