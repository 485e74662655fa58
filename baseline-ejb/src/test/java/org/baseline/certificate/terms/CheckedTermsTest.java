package org.baseline.certificate.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.certificate.Tampering.changed;
import static org.baseline.certificate.Tampering.fieldsOf;
import static org.baseline.certificate.Tampering.passes;

import java.math.BigDecimal;
import java.security.SecureRandom;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import org.baseline.certificate.ProcessSpecimen;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.Verdict;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.zk.groth16.KeySet;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.groth16.VerifyingKey;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.node.ObjectNode;

@Tag("slow")
class CheckedTermsTest {
  private static final Blueprint SHORT_ORDERS =
      withRule("lines.all(l, l.quantity <= uses.agreement.limit)");
  private static final KeySet KEYS =
      SingleSetup.run(
          List.of(SHORT_ORDERS.circuits().system(0), SHORT_ORDERS.circuits().system(1)),
          new SecureRandom());
  private static final ObjectNode FULL = TermsFile.FORMAT.write(termsOf(SHORT_ORDERS));
  private static final TermsFile OF_ANOTHER_RULE =
      termsOf(withRule("lines.all(l, l.quantity > uses.agreement.limit)"));

  @Test
  void reportListsTheRulesAndWhatAStatementCanRead() {
    Verdict verdict = TermsReport.of(CheckedTerms.of(FULL), null);

    assertThat(verdict.isConfirmed()).isTrue();
    assertThat(verdict.lines())
        .containsSubsequence(
            "The terms are valid.",
            "    finality    NOT required: it can be agreed and stay off the chain",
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
    ShieldId named = CheckedTerms.of(FULL).chain();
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
  void boundBeyondAnyNumberIsRefusedInWords() {
    ObjectNode file = FULL.deepCopy();
    file.withObject("/definition/mappings/0/content/models/1/fields/0")
        .put("max", new BigDecimal("100e2147483647"));

    assertThatThrownBy(
            () ->
                Blueprint.compile(
                    Json.MAPPER.treeToValue(file.get("definition"), Definition.class)))
        .hasMessageContaining("needs a min and max from");
    assertThatThrownBy(() -> CheckedTerms.of(file)).isInstanceOf(BadCertificate.class);
  }

  @Test
  void pastAuditServesOnlyTheSameShieldWithTheSameKeys() {
    var fingerprints = new HashSet<String>();
    ObjectNode key = changed(FULL, JsonPointer.compile("/keys/proving_keys/1/0"));
    ObjectNode powers = changed(FULL, JsonPointer.compile("/keys/powers_of_tau/0"));
    ObjectNode rules = TermsFile.FORMAT.write(OF_ANOTHER_RULE);

    for (ObjectNode file : List.of(FULL, FULL, key, powers, rules)) {
      new CheckedTerms(TermsFile.FORMAT.read(file), (it, _) -> fingerprints.add(it)).audit();
    }

    assertThat(fingerprints).hasSize(4);
  }

  @Test
  void keysMustBeThoseOfTheStatedRulesThoughTheShieldBindsBoth() {
    var lying = new CheckedTerms(OF_ANOTHER_RULE, PastAudits.NONE);

    assertThatThrownBy(lying::audit).hasMessageContaining("are not for their rules");
  }

  /** With the keys of {@link #SHORT_ORDERS}, whatever its rule. */
  private static TermsFile termsOf(Blueprint stated) {
    List<VerifyingKey> keys = KEYS.keys().stream().map(ProvingKey::verifyingKey).toList();
    var shield = new ShieldId(5, ShieldContract.addressFor(stated.shieldTerms(keys)));
    TermsFile small = TermsFile.of(shield, stated.definition(), keys);
    return new TermsFile(
        shield,
        small.definition(),
        small.verifyingKeys(),
        new TermsFile.Keys(
            KeyBytes.of(KEYS.powers().toBytes()),
            KEYS.keys().stream().map(key -> KeyBytes.of(key.toBytes())).toList()));
  }

  private static Blueprint withRule(String rule) {
    ObjectNode stated = Json.MAPPER.valueToTree(ProcessSpecimen.BLUEPRINT.definition());
    stated.withObject("/steps/0/constraints/0").put("expression", rule);
    stated.withObject("/mappings/0/content/models/0/fields/1").put("max_items", 1);
    return Blueprint.compile(Json.MAPPER.treeToValue(stated, Definition.class));
  }
}
