package org.baseline.zk.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.baseline.zk.record.Examples.JSON;
import static org.baseline.zk.record.Examples.field;
import static org.baseline.zk.record.Examples.json;
import static org.baseline.zk.record.Examples.list;
import static org.baseline.zk.record.Examples.model;
import static org.baseline.zk.step.Workflows.once;
import static org.baseline.zk.step.Workflows.repeated;

import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.Violation;
import org.baseline.zk.rules.BrokenRule;
import org.junit.jupiter.api.Test;

class WorkflowCircuitsTest {
  private static final WorkflowCircuits PROCURE =
      WorkflowCircuits.compile(Workflows.PROCURE_TO_PAY);
  private static final WorkflowCircuits VOLUME =
      WorkflowCircuits.compile(Workflows.VOLUME_DISCOUNT);

  private static final String ORDER =
      """
      {'number': 'A-1', 'total': 401.2, 'required_by': '2026-03-01', 'lines': [
        {'quantity': 12, 'unit_price': 14.00, 'discount': 0},
        {'quantity': 10, 'unit_price': '9.80', 'discount': 0.20},
        {'quantity': 5, 'unit_price': 34.40, 'discount': 0.1}]}
      """;
  private static final String RECEIPT = "{'quantity': 27, 'received_on': '2026-03-04'}";
  private static final String INVOICE = "{'quantity': 27, 'amount': 401.20}";
  private static final String MSA = "{'base_price': 10, 'tier_price': 8.5}";
  private static final String FIRST_ORDER = "{'quantity': 100, 'volume': 100, 'unit_price': 10}";

  private final Instance procure = new Instance(PROCURE, 3);
  private final Instance volume = new Instance(VOLUME, 3);

  @Test
  void orderReceiptAndInvoiceFollowEachOther() {
    assertThat(procure.state.hash()).isEqualTo(Fr.ZERO);

    procure.execute(0, ORDER).execute(1, RECEIPT).execute(2, INVOICE);

    assertThat(procure.state.position()).isEqualTo(3);
    assertThat(PROCURE.mayFollow(procure.state, 3)).isFalse();
  }

  @Test
  void invoiceForMoreThanWasReceivedIsRefusedAndCannotBeProved() {
    procure.execute(0, ORDER).execute(1, RECEIPT);
    String invoice = "{'quantity': 28, 'amount': 401.20}";

    assertThat(procure.broken(2, invoice))
        .containsExactly(
            "quantity <= steps.goods_receipt.quantity does not hold:"
                + " quantity = 28, steps.goods_receipt.quantity = 27");
    assertThat(procure.canProve(2, invoice)).isFalse();
    assertThat(procure.canProve(2, INVOICE)).isTrue();
  }

  @Test
  void orderThatIsOffByItsLastDecimalCannotBeProved() {
    String order = ORDER.replace("401.2", "401.2001");

    assertThat(procure.broken(0, order))
        .singleElement()
        .asString()
        .endsWith("does not hold: total = 401.2001, the sum over lines = 401.2");
    assertThat(procure.canProve(0, order)).isFalse();
  }

  @Test
  void discountJustAboveTheLimitCannotBeProved() {
    String order = ORDER.replace("0.20", "0.2001").replace("401.2", "401.1902");

    assertThat(procure.broken(0, order))
        .containsExactly(
            "lines.all(l, l.discount <= 0.20) does not hold: lines[1].discount = 0.2001");
    assertThat(procure.canProve(0, order)).isFalse();
  }

  @Test
  void eachStepCanBeProvedExactlyWhenItMayComeNext() {
    Model any = model();
    WorkflowCircuits circuits =
        WorkflowCircuits.compile(
            List.of(repeated("a", any), repeated("b", any), once("c", any), repeated("d", any)));
    Instance instance = new Instance(circuits, 4);
    List<Integer> played = List.of(0, 0, 1, 1, 2, 3, 3);
    List<List<Integer>> allowed =
        List.of(
            List.of(0),
            List.of(0, 1),
            List.of(0, 1),
            List.of(1, 2),
            List.of(1, 2),
            List.of(3),
            List.of(3));

    for (int turn = 0; turn < played.size(); turn++) {
      for (int step = 0; step < 4; step++) {
        boolean expected = allowed.get(turn).contains(step);
        assertThat(circuits.mayFollow(instance.state, step)).isEqualTo(expected);
        assertThat(instance.canProve(step, "{}"))
            .as("%d at turn %d", step, turn)
            .isEqualTo(expected);
      }
      instance.execute(played.get(turn), "{}");
    }
  }

  @Test
  void firstStepCannotRunTwice() {
    procure.execute(0, ORDER);

    assertThat(PROCURE.mayFollow(procure.state, 0)).isFalse();
    assertThat(procure.canProve(0, ORDER)).isFalse();
  }

  @Test
  void ruleCannotBeMetWithAnotherEarlierRecord() {
    procure.execute(0, ORDER).execute(1, RECEIPT);
    Opening agreed = procure.latest.get(1);
    procure.latest.put(1, new Opening(json(RECEIPT.replace("27", "28")), agreed.salt()));
    String invoice = "{'quantity': 28, 'amount': 401.20}";

    assertThat(procure.broken(2, invoice)).isEmpty();
    assertThat(procure.canProve(2, invoice)).isFalse();
  }

  @Test
  void earlierCommitmentCannotBeChangedOnTheWay() {
    volume.execute(0, MSA).execute(1, FIRST_ORDER);
    InstanceState agreed = volume.state;
    String close = "{'volume': 100}";
    List<Fr> commitments = List.of(Fr.ONE, agreed.commitments().get(1), Fr.ZERO);
    volume.state = new InstanceState(agreed.secret(), agreed.signersDigest(), 2, 1, commitments);
    Witness forged = volume.witness(2, close);

    assertThat(VOLUME.system(2).isSatisfiedBy(forged)).isTrue();
    assertThat(VOLUME.system(2).isSatisfiedBy(forged.with(1, agreed.hash()))).isFalse();
  }

  @Test
  void eachOrderIsPricedFromTheRunningVolume() {
    volume.execute(0, MSA);
    assertThat(volume.canProve(1, "{'quantity': 1, 'volume': 101, 'unit_price': 8.5}")).isFalse();

    volume.execute(1, FIRST_ORDER);
    assertThat(volume.canProve(1, FIRST_ORDER)).isFalse();
    assertThat(volume.broken(1, "{'quantity': 5, 'volume': 105, 'unit_price': 10}"))
        .singleElement()
        .asString()
        .endsWith("unit_price = 10, previous.volume = 100, steps.msa.tier_price = 8.5");

    volume.execute(1, "{'quantity': 5, 'volume': 105, 'unit_price': 8.5}");
    assertThat(volume.canProve(2, "{'volume': 100}")).isFalse();
    volume.execute(2, "{'volume': 105}");
  }

  /** The gadgets are tried one by one elsewhere; this shows that none is left unconnected. */
  @Test
  void noWireOfAWholeStepCanBeChangedAlone() {
    // At a volume of exactly 100, the comparison with 100 would test for a zero of its own.
    volume.execute(0, MSA).execute(1, "{'quantity': 200, 'volume': 200, 'unit_price': 10}");
    Witness honest = volume.witness(1, "{'quantity': 5, 'volume': 205, 'unit_price': 8.5}");
    ConstraintSystem system = VOLUME.system(1);

    List<Integer> free =
        IntStream.range(1, honest.wireCount())
            .filter(new WireNudge(system, honest)::goesUnnoticed)
            .boxed()
            .toList();

    assertThat(system.isSatisfiedBy(honest)).isTrue();
    // Each of the two equalities that hold has an "inverse of zero", which is multiplied by zero.
    assertThat(free).hasSize(2).allMatch(wire -> honest.wire(wire).isZero());
    assertThat(free).allMatch(wire -> system.isSatisfiedBy(honest.with(wire, Fr.ONE)));
  }

  @Test
  void laterStepMatchesItsLinesAgainstAnEarlierList() {
    Model lines = model(list("lines", 3, field("sku", "string"), field("quantity", "integer")));
    String match =
        "lines.all(l, steps.receipt.lines.exists(r, r.sku == l.sku && l.quantity <= r.quantity))";
    Instance instance =
        new Instance(
            WorkflowCircuits.compile(
                List.of(once("receipt", lines), once("invoice", lines, match))),
            2);
    instance.execute(0, "{'lines': [{'sku': 'A', 'quantity': 5}, {'sku': 'B', 'quantity': 90}]}");
    String tooMany = "{'lines': [{'sku': 'A', 'quantity': 5}, {'sku': 'B', 'quantity': 100}]}";

    assertThat(instance.broken(1, tooMany))
        .singleElement()
        .asString()
        .contains("lines[1].quantity = 100", "steps.receipt.lines[1].quantity = 90")
        .doesNotContain("lines[0]");
    assertThat(instance.canProve(1, tooMany)).isFalse();
    assertThat(instance.canProve(1, "{'lines': [{'sku': '', 'quantity': 0}]}")).isFalse();
    instance.execute(1, "{'lines': [{'sku': 'B', 'quantity': 90}]}");
  }

  @Test
  void finalityRuleIsEvaluatedButNotProved() {
    Model paid = model(field("paid", "boolean"));
    WorkflowCircuits circuits =
        WorkflowCircuits.compile(
            List.of(
                once("deposit", paid),
                new StepSpec(
                    "rest", paid, List.of(), List.of("paid && steps.deposit.paid"), false)));
    Instance instance = new Instance(circuits, 2).execute(0, "{'paid': false}");

    assertThat(instance.canProve(1, "{'paid': true}")).isTrue();
    assertThat(circuits.brokenFinalityRules(1, json("{'paid': true}"), instance.records()))
        .extracting(BrokenRule::expression)
        .containsExactly("paid && steps.deposit.paid");
    assertThat(circuits.stepsReadBy(1)).containsExactly(0);
    assertThat(circuits.violations(0, json("{}")))
        .extracting(Violation::field)
        .containsExactly("paid");
  }

  @Test
  void fieldThatOnlyALaterStepReadsIsRequiredFromTheStart() {
    assertThat(PROCURE.violations(0, json("{'total': 0, 'lines': []}")))
        .containsExactly(
            new Violation("required_by", "required_by is required, because a rule reads it"));
    assertThat(PROCURE.stepsReadBy(2)).containsExactlyInAnyOrder(0, 1);
    assertThat(VOLUME.stepsReadBy(1)).containsExactly(0);
  }

  @Test
  void commitmentBindsWhatNoRuleReads() {
    String huge = "115792089237316195423570985008687907853269984665640564039457584007913129639935";
    String record = ORDER.replace("'number'", "'wei': " + huge + ", 'number'");
    Fr commitment = PROCURE.commit(0, new Opening(json(record), Fr.ONE));

    assertThat(commitment)
        .isNotEqualTo(PROCURE.commit(0, new Opening(json(record.replace("935", "934")), Fr.ONE)))
        .isNotEqualTo(PROCURE.commit(0, new Opening(json(record), Fr.of(2))))
        .isEqualTo(PROCURE.commit(0, new Opening(json(record.replace("14.00", "14")), Fr.ONE)));
  }

  @Test
  void missingEarlierRecordIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PROCURE.brokenRules(1, json(RECEIPT), Map.of()))
        .withMessage("a rule reads the record of step Order, which is missing");
  }

  @Test
  void stateSurvivesJsonAndCannotMisstateItsLastStep() {
    InstanceState state = volume.execute(0, MSA).state;
    String stored = JSON.writeValueAsString(state);

    assertThat(JSON.readValue(stored, InstanceState.class)).isEqualTo(state);
    assertThat(state.toString()).doesNotContain(state.secret().toHex());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new InstanceState(Fr.ONE, Fr.ONE, 1, 1, state.commitments()));
  }

  @Test
  void stepIsProvedWithGroth16() {
    SecureRandom random = new SecureRandom();
    WorkflowCircuits circuits =
        WorkflowCircuits.compile(
            List.of(once("order", model(field("total", "decimal")), "total > 0.10")));
    Instance instance = new Instance(circuits, 1);
    ConstraintSystem system = circuits.system(0);
    ProvingKey key = SingleSetup.run(List.of(system), random).keys().getFirst();

    Proof proof = key.prove(system, instance.witness(0, "{'total': 0.11}"), random);

    assertThat(key.verifyingKey().verifies(proof, instance.inputsFor(0, "{'total': 0.11}")))
        .isTrue();
    assertThat(key.verifyingKey().verifies(proof, instance.inputsFor(0, "{'total': 0.12}")))
        .isFalse();
  }
}
