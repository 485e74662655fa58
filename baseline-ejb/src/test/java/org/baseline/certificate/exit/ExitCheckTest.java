package org.baseline.certificate.exit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.certificate.ProcessSpecimen.BUYER;
import static org.baseline.certificate.ProcessSpecimen.SUPPLIER;
import static org.baseline.certificate.Tampering.changed;
import static org.baseline.certificate.Tampering.fieldsOf;
import static org.baseline.certificate.Tampering.passes;
import static org.baseline.certificate.Tampering.resealed;

import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.certificate.ProcessSpecimen;
import org.baseline.certificate.ProcessSpecimen.Taken;
import org.baseline.certificate.Specimen;
import org.baseline.certificate.instance.History;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.Verdict;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.certificate.terms.ShieldId;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.workflow.protocol.state.Attempt;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.ProcessState;
import org.baseline.zk.record.FieldDigests;
import org.baseline.zk.step.StepRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ExitCheckTest {
  private static final ProcessSpecimen SPECIMEN = new ProcessSpecimen(5);
  private static final CheckedTerms TERMS = SPECIMEN.smallTerms();
  private static final Taken ORDER = SPECIMEN.order(BUYER);
  private static final Taken AMENDED = SPECIMEN.amendment(ORDER);
  private static final Taken INVOICE = SPECIMEN.invoice(AMENDED);
  private static final String FIRST_ORDER = ORDER.execution().id().toString();

  @Test
  void reportSaysWhoSignedWhatAndThatTheChainWasNotAsked() {
    Verdict verdict =
        ExitCheck.of(
                issue("invoice.total,invoice.iban", FIRST_ORDER + ".number", "uses.agreement"),
                TERMS)
            .verdict(null, new HolderDemand.None());

    assertThat(verdict.isConfirmed()).isFalse();
    assertThat(String.join("\n", verdict.lines()))
        .containsSubsequence(
            "The exit proof is NOT CONFIRMED by the chain.",
            "status   completed in this state",
            "last     step 3, \"invoice\" by \"supplier\" at 2026-03-02T09:03:00Z",
            SUPPLIER + "  as \"supplier\", the issuer",
            "record      {\"limit\":7331}",
            "step 1, \"order\" by \"buyer\"",
            "fields      {\"number\":\"PO-77\"}",
            "the latest \"invoice\"",
            "fields      {\"iban\":\"DE-SECRET\",\"total\":1250.75}",
            "UNCHECKED   \"iban\": in no model or rule",
            "claimed     lines.all(l, l.quantity <= uses.agreement.limit)",
            "THAT THE PROOFS ARE OF THESE RULES",
            "This is no recursive proof");
  }

  @Test
  void stepsNameShowsItsLatestRecordAndAnIdNoOther() {
    ObjectNode file = issue("order.lines," + FIRST_ORDER + ".number");

    assertThat(file.path("records").findValues("fields"))
        .extracting(fields -> List.copyOf(fields.propertyNames()))
        .containsExactly(List.of("number"), List.of("lines"));
    assertThat(file.at("/records/1/excerpt/fields/lines/value/0/quantity").intValue())
        .isEqualTo(41);
    assertThat(file.at("/records/1/earlier").isNull()).isTrue();
  }

  @Test
  void fieldThatIsNotShownIsNeitherThereNorGuessableFromWhatIs() {
    ObjectNode file = issue("invoice.total");
    StepRecord invoice = INVOICE.execution().opening().orElseThrow();
    JsonNode guess = invoice.record().get("iban");
    List<String> digests =
        file.at("/records/0/excerpt/other_digests").valueStream().map(JsonNode::asString).toList();
    Stream<Fr> everyNumberInTheFile =
        Pattern.compile("0x\\p{XDigit}{64}\\b")
            .matcher(file.toString())
            .results()
            .map(found -> Fr.fromHex(found.group()));

    assertThat(file.toString()).doesNotContain("iban", "DE-SECRET", invoice.salt().toHex());
    assertThat(digests)
        .contains(
            FieldDigests.ofField("iban", guess, FieldDigests.saltOf("iban", invoice.salt()))
                .toHex())
        .doesNotContainAnyElementsOf(
            everyNumberInTheFile
                .flatMap(salt -> Stream.of(salt, FieldDigests.saltOf("iban", salt)))
                .map(salt -> FieldDigests.ofField("iban", guess, salt).toHex())
                .toList());
  }

  @Test
  void wholeRecordComesWithoutTheSaltFromWhichTheLedgersFollow() {
    ObjectNode file = issue("invoice");

    assertThat(file.at("/records/0/excerpt/fields").propertyNames())
        .containsExactly("iban", "pdf", "total");
    assertThat(file.toString())
        .doesNotContain(INVOICE.execution().opening().orElseThrow().salt().toHex());
    assertThat(holds(file)).isTrue();
  }

  @Test
  @Tag("slow")
  void noFieldCanBeChangedEvenByTheIssuer() {
    ObjectNode file = issue("invoice.total", FIRST_ORDER + ".number", "uses.agreement");

    assertThat(holds(resealed(file, _ -> {}))).isTrue();
    assertThat(fieldsOf(file))
        .hasSizeGreaterThan(50)
        .noneMatch(at -> holds(changed(file, at)))
        .filteredOn(at -> !at.toString().equals("/seal"))
        .noneMatch(at -> holds(resealed(changed(file, at), _ -> {})));
  }

  @Test
  void issuerCannotPassOneRecordOffAsAnother() {
    ObjectNode file = issue(FIRST_ORDER + ".number");

    assertRefused(
        file, it -> it.withObject("/records/0").putNull("earlier"), "are not of the record");
    assertRefused(file, it -> it.withObject("/records/0").put("step", 1), "not the record's own");
    assertRefused(file, it -> it.withObject("/records/0").put("step", 9), "a record of no step");
    assertRefused(
        file,
        it -> it.set("last", it.at("/records/0/earlier").deepCopy()),
        "not the record's own earlier one");
  }

  @Test
  void issuerCannotSwapTheRolesOrLeaveOutASignature() {
    ObjectNode file = issue();

    assertRefused(
        file,
        it -> {
          it.withObject("/parties/0").put("role", "buyer");
          it.withObject("/parties/1").put("role", "supplier");
          it.put("opener", SUPPLIER.hex()).withObject("/last").put("proposer", BUYER.hex());
        },
        "among these parties in these roles");
    assertRefused(file, it -> it.withArray("/last/signatures").remove(1), "each party's signature");
    assertRefused(file, it -> it.withArray("/last/signatures").removeAll(), "each party's");
    assertRefused(file, it -> it.put("audited", true), "its field audited");
  }

  @Test
  void stateThatNoOneIsSeenToHaveSignedIsCalledSo() {
    ObjectNode unsigned =
        resealed(
            issue(),
            file -> {
              file.withArray("/last/signatures").removeAll();
              file.withObject("/last").putObject("leaf").put("index", 2).put("block", 9);
            });

    assertThat(reportOf(unsigned, TERMS)).contains("THAT ANY OTHER PARTY SIGNED");
    assertThat(reportOf(issue(), TERMS)).doesNotContain("THAT ANY OTHER PARTY SIGNED");
  }

  @Test
  void laterStepDoesNotHideThatARecordShownBrokeAFinalityRule() {
    ObjectNode stated = Json.MAPPER.valueToTree(ProcessSpecimen.BLUEPRINT.definition());
    stated
        .withObject("/steps/0/constraints/1")
        .put("execution_requirement", false)
        .put("finality_requirement", true)
        .remove("check");
    var strict =
        new ProcessSpecimen(
            5, Blueprint.compile(Json.MAPPER.treeToValue(stated, Definition.class)));
    Taken held = strict.orderThatBreaksAFinalityRule();
    ObjectNode file =
        ExitProofFile.issue(
            strict.history(held, strict.invoice(held)),
            List.of("order.number"),
            _ -> Optional.empty(),
            Specimen.ISSUER);
    ObjectNode hiding = resealed(file, it -> it.withObject("/records/0").putNull("earlier"));

    assertThat(reportOf(file, strict.smallTerms()))
        .containsSubsequence("the latest \"order\"", "said to BREAK a finality rule");
    assertThatThrownBy(() -> ExitCheck.of(hiding, strict.smallTerms()))
        .hasMessageContaining("obeys its finality rules");
  }

  @Test
  void termsOfAnotherChainDoNotServe() {
    var elsewhere = new ProcessSpecimen(6).smallTerms();

    assertThatThrownBy(() -> ExitCheck.of(issue(), elsewhere))
        .hasMessageContaining("on chain 5, and the terms are of");
  }

  /** The largest workflow that can be deployed, with the longest names. Nothing is proved. */
  @ParameterizedTest
  @ValueSource(ints = {1, 1000})
  void twoPartiesNeverNeedMoreThanEightKilobytes(int steps) {
    History real = SPECIMEN.history(ORDER);
    var uses = new HashMap<String, Casting.Use>();
    IntStream.range(0, 20)
        .forEach(i -> uses.put("use" + i, real.casting().orElseThrow().uses().get("agreement")));
    List<Fr> twenty = Collections.nCopies(20, ORDER.state().hash());
    var largest =
        new History(
            real.instanceId(),
            real.blueprint(),
            new ShieldId(Long.MAX_VALUE, real.chain().shield()),
            ProcessState.initial(Fr.ONE, Fr.ONE, 50, twenty, 20),
            real.parties(),
            Optional.of(
                new Casting(BUYER, Map.of("b".repeat(64), BUYER, "s".repeat(64), SUPPLIER), uses)),
            Map.of(),
            IntStream.rangeClosed(1, steps).mapToObj(at -> orderAt(at, twenty)).toList(),
            BUYER);
    var leaf = new SignedState.Place(1L << 32, 1L << 40);

    ObjectNode file =
        ExitProofFile.issue(largest, List.of(), _ -> Optional.of(leaf), Specimen.ISSUER);

    assertThat(file.at("/last/signatures")).hasSize(2);
    assertThat(Json.write(file).getBytes(UTF_8)).hasSizeLessThan(8000);
  }

  private static Execution orderAt(int position, List<Fr> ledger) {
    Execution real = ORDER.execution();
    ProvedTransition proved = real.transition();
    Instant time = proved.proposedAt().plusNanos(123_456_789);
    var moved =
        new ProvedTransition(
            1,
            position,
            time,
            proved.recordCommitment(),
            proved.previous(),
            proved.next(),
            proved.signersDigest(),
            proved.proof(),
            false,
            new ProvedTransition.ProcessPart(199, Fr.ONE, Fr.ONE, ledger));
    return real.agreed(
        new Attempt(1, moved, Fr.ONE, Attempt.Approval.NOT_NEEDED, real.signatures()), time);
  }

  private static ObjectNode issue(String... disclosed) {
    ObjectNode file =
        ExitProofFile.issue(
            SPECIMEN.history(ORDER, AMENDED, INVOICE),
            List.of(disclosed),
            _ -> Optional.empty(),
            Specimen.ISSUER);
    return Json.tree(file.toString()).asObject();
  }

  private static String reportOf(ObjectNode file, CheckedTerms terms) {
    return String.join(
        "\n", ExitCheck.of(file, terms).verdict(null, new HolderDemand.None()).lines());
  }

  private static boolean holds(ObjectNode file) {
    return passes(() -> ExitCheck.of(file, TERMS));
  }

  private static void assertRefused(ObjectNode honest, Consumer<ObjectNode> change, String reason) {
    assertThatThrownBy(() -> ExitCheck.of(resealed(honest, change), TERMS))
        .isInstanceOf(BadCertificate.class)
        .hasMessageContaining(reason);
  }
}
