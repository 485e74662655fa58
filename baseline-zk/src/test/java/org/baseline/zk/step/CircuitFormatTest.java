package org.baseline.zk.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.record.Examples.decimal;
import static org.baseline.zk.record.Examples.field;
import static org.baseline.zk.record.Examples.json;
import static org.baseline.zk.record.Examples.list;
import static org.baseline.zk.record.Examples.model;
import static org.baseline.zk.step.DocumentedHashes.sha;
import static org.baseline.zk.step.DocumentedHashes.sponge;
import static org.baseline.zk.step.Workflows.once;
import static org.baseline.zk.step.Workflows.repeated;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.Model;
import org.junit.jupiter.api.Test;

/**
 * Deployed workflows have keys and contracts for exactly these circuits. If a test here fails, do
 * not change what it expects: keep the old format working, and give the new one a new number.
 */
class CircuitFormatTest {
  private static final Model EVERY_TYPE =
      model(
          field("count", "integer"),
          decimal("price", 2),
          field("name", "string"),
          field("paid", "boolean"),
          field("day", "date"),
          field("at", "datetime"),
          list("lines", 5, field("sku", "string"), list("parts", 2, field("rate", "decimal"))));
  private static final List<StepSpec> EVERY_CONSTRUCT =
      List.of(
          repeated(
              "First",
              EVERY_TYPE,
              "count > previous.count && -price * 3 <= 0.205 || paid || !previous.paid",
              "lines.all(l, l.parts.exists(p, p.rate >= 0.5) && l.sku in ['A', 'B', name])"),
          repeated(
              "Second",
              EVERY_TYPE,
              "at < steps.first.day + duration('72h') && day != timestamp('2026-01-31T00:00:00Z')",
              "price == (paid ? 0 : lines.map(l, l.parts.map(p, p.rate * count).sum() - 1).sum())"),
          once("Third", model(), "size(steps.first.lines) >= size(steps.second.lines)"));

  @Test
  void circuitsOfFormatOneNeverChange() {
    assertThat(WorkflowCircuits.FORMAT).isOne();
    assertThat(digests(EVERY_CONSTRUCT))
        .containsExactly(
            "48209dcb2267011bc2aed4615914fe08624507d46e0f8fe0a0071e2ee75931d9",
            "2e7123b98ca1aa6d34793de2ee308e5a4274c4c2515916a494c824de1e6f535c",
            "5071c2a17922ff78db46c68f3ce855bc639a8fcb40240e3d12e02ff3089c07f5");
  }

  @Test
  void commitmentsAndStatesOfFormatOneNeverChange() {
    String record =
        """
        {'count': -7, 'price': 19.90, 'name': 'Käse', 'paid': true, 'day': '2026-01-31',
         'at': '2026-01-30T23:59:59+01:00', 'unread': [1.50, null, {'b': 1, 'a': 2}],
         'lines': [{'sku': 'A', 'parts': [{'rate': 0.5}, {'rate': 2}]}, {'sku': 'B', 'parts': []}]}
        """;

    Fr commitment =
        WorkflowCircuits.compile(EVERY_CONSTRUCT).commit(0, new Opening(json(record), Fr.of(99)));
    Fr state = InstanceState.initial(Fr.of(11), Fr.of(12), 3).after(0, commitment).hash();

    assertThat(List.of(commitment.toHex(), state.toHex()))
        .containsExactly(
            "0x4ed917d1d307ad04a55f3c275ed9973819c1ace0da797fe24dc1288b7f291cf4",
            "0x1391060b59bfa8cbde3ceaf8f7a995eb0e6f2aa1cd41b60b9bd02d50ff2b699e");
  }

  @Test
  void orderOfRulesAndFieldsDoesNotChangeACircuit() {
    StepSpec first = EVERY_CONSTRUCT.getFirst();
    Model reversed = new Model(first.model().fields().reversed());

    assertThat(
            digests(
                List.of(new StepSpec("x", reversed, first.rules().reversed(), List.of(), true))))
        .isEqualTo(digests(List.of(first)));
  }

  @Test
  void commitmentIsLaidOutAsDocumented() {
    Model model =
        model(
            field("unit", "string"),
            decimal("total", 2),
            field("paid", "boolean"),
            field("unread", "integer"),
            list("lines", 20, field("n", "integer")));
    String rule = "paid && total < 0 && unit == 'kg' && lines.all(l, l.n > 0)";
    String record = "{'unit':'kg','total':-0.01,'paid':true,'unread':10,'lines':[{'n':5},{'n':6}]}";
    String canonical =
        "{'lines':[{'n':5},{'n':6}],'paid':true,'total':-1e-2,'unit':'kg','unread':1e1}";
    // By name, from the lowest bit: 5 bits of size(lines), 1 of paid, and -1 in 55 bits of total.
    Fr word = Fr.of(2 | 1 << 5 | ((1L << 55) - 1) << 6);
    Fr items = Fr.of(BigInteger.valueOf(6).shiftLeft(64).add(BigInteger.valueOf(5)));
    Fr salt = Fr.of(99);

    Fr commitment =
        WorkflowCircuits.compile(List.of(once("order", model, rule)))
            .commit(0, new Opening(json(record), salt));

    Fr lines = sponge("baseline/list/1", items);
    assertThat(commitment)
        .isEqualTo(sponge("baseline/record/1", salt, sha(canonical), word, sha("'kg'"), lines));
  }

  @Test
  void stateIsLaidOutAsDocumented() {
    Fr secret = Fr.of(11);
    Fr signers = Fr.of(12);
    InstanceState state =
        InstanceState.initial(secret, signers, 9)
            .after(0, Fr.of(13))
            .after(1, Fr.of(14))
            .after(1, Fr.of(15));

    assertThat(state.hash())
        .isEqualTo(sponge("baseline/state/1", secret, signers, Fr.of(3), Fr.of(13), Fr.of(15)));
  }

  private static List<String> digests(List<StepSpec> steps) {
    WorkflowCircuits circuits = WorkflowCircuits.compile(steps);
    List<String> digests = new ArrayList<>();
    for (int step = 0; step < steps.size(); step++) {
      digests.add(circuits.system(step).digest());
    }
    return digests;
  }
}
