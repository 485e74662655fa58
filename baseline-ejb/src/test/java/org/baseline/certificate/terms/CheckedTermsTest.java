package org.baseline.certificate.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.certificate.Tampering.changed;
import static org.baseline.certificate.Tampering.fieldsOf;
import static org.baseline.certificate.Tampering.passes;
import static org.baseline.certificate.Tampering.resealed;

import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import org.baseline.certificate.CertificateCheck;
import org.baseline.certificate.ProcessSpecimen;
import org.baseline.certificate.reading.Verdict;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.node.ObjectNode;

@Tag("slow")
class CheckedTermsTest {
  private static final ProcessSpecimen SPECIMEN = ProcessSpecimen.withAllKeys(5);
  private static final ObjectNode FULL = TermsFile.FORMAT.write(SPECIMEN.fullTerms());

  @Test
  void reportListsTheRulesAndWhatAStatementCanRead() {
    Verdict verdict = TermsReport.of(CheckedTerms.of(FULL), null);

    assertThat(verdict.isConfirmed()).isTrue();
    assertThat(verdict.lines())
        .containsSubsequence(
            "The terms are valid.",
            "    obeys       adds to ledger \"billed\": total",
            "A statement can read",
            "  time(steps.order)",
            "  steps.order.lines.quantity",
            "  steps.invoice.total",
            "  uses.agreement.limit",
            "  ledger.billed")
        .doesNotContain("  steps.order.number");
  }

  @Test
  void noFieldCanBeChanged() {
    ShieldId named = SPECIMEN.fullTerms().chain();
    Predicate<ObjectNode> serves =
        file ->
            passes(
                () -> {
                  CheckedTerms terms = CheckedTerms.of(file);
                  terms.requireOf(named);
                  terms.audit();
                });

    assertThat(serves.test(FULL)).isTrue();
    assertThat(fieldsOf(FULL))
        .hasSizeGreaterThan(80)
        .noneMatch(at -> serves.test(changed(FULL, at)));
  }

  @Test
  void pastAuditServesOnlyTheSameShieldWithTheSameKeys() {
    var fingerprints = new HashSet<String>();
    ObjectNode key = changed(FULL, JsonPointer.compile("/keys/proving_keys/2/0"));
    ObjectNode powers = changed(FULL, JsonPointer.compile("/keys/powers_of_tau/0"));
    ObjectNode rules = TermsFile.FORMAT.write(withAnotherRule());

    for (ObjectNode file : List.of(FULL, FULL, key, powers, rules)) {
      new CheckedTerms(TermsFile.FORMAT.read(file), (it, _) -> fingerprints.add(it)).audit();
    }

    assertThat(fingerprints).hasSize(4);
  }

  @Test
  void keysMustBeThoseOfTheStatedRulesThoughTheShieldBindsBoth() {
    var lying = new CheckedTerms(withAnotherRule(), PastAudits.NONE);

    assertThatThrownBy(lying::audit).hasMessageContaining("are not for their rules");
  }

  @Test
  void termsCompleteACertificateThatHasNoKeys() {
    ObjectNode small =
        resealed(
            SPECIMEN.certify(null, List.of(), SPECIMEN.order(ProcessSpecimen.BUYER)),
            file -> file.putNull("keys"));

    assertThat(CertificateCheck.of(small).areComplete()).isFalse();
    assertThat(CertificateCheck.of(small, CheckedTerms.of(FULL)).areComplete()).isTrue();
    assertThatThrownBy(() -> CertificateCheck.of(small, new ProcessSpecimen(5).checkedSmallTerms()))
        .hasMessageContaining("and the terms are of");
  }

  private static TermsFile withAnotherRule() {
    ObjectNode stated = Json.MAPPER.valueToTree(ProcessSpecimen.BLUEPRINT.definition());
    stated
        .withObject("/steps/0/constraints/0")
        .put("expression", "lines.all(l, l.quantity > uses.agreement.limit)");
    return SPECIMEN
        .claiming(Blueprint.compile(Json.MAPPER.treeToValue(stated, Definition.class)))
        .fullTerms();
  }
}
