package org.baseline.zk.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.record.Examples.json;
import static org.baseline.zk.rules.RandomRules.MODEL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baseline.zk.circuit.Blueprint;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Forger;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.RecordCheck;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.record.Row;
import org.baseline.zk.rules.RandomRules.Term;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;
import org.baseline.zk.step.StepSpec;
import org.baseline.zk.step.WorkflowCircuits;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Seeded properties. A failure names its rule and records. */
class CircuitAgreesWithTheClearTest {
  private static final long SEED = Long.getLong("seed", 20_260_131);
  private static final Scope SCOPE =
      new Scope(List.of(new Scope.Step("first", MODEL), new Scope.Step("second", MODEL)), true);
  private static final JsonNode ZEROS =
      json(
          """
          {'count': 0, 'price': 0, 'rate': 0, 'name': '', 'paid': false,
           'day': '1970-01-01', 'at': '1970-01-01T00:00:00Z', 'lines': []}
          """);

  private final RandomRules random = new RandomRules(SEED);

  @Test
  void ruleMeansTheSameInTheClearAndInItsCircuit() {
    List<Boolean> outcomes = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      Term<Boolean> term = ruleThatFits(i % 4);
      Rule rule = new Rule(term.text(), SCOPE);
      ConstraintSystem system = fieldsThenVerdict(rule, holders(ZEROS)).compile();
      for (int j = 0; j < 8; j++) {
        Map<String, JsonNode> holders = holders(random.record());
        boolean expected = term.in(holders);
        Witness witness = fieldsThenVerdict(rule, holders).witness();
        List<Object> actual =
            List.of(
                rule.brokenBy(rows(holders)).isEmpty(),
                witness.publicInputs().getLast(),
                system.isSatisfiedBy(witness));

        assertThat(actual)
            .as(() -> term.text() + " on " + holders)
            .containsExactly(expected, expected ? Fr.ONE : Fr.ZERO, true);
        outcomes.add(expected);
      }
    }
    assertThat(Collections.frequency(outcomes, true))
        .isBetween(outcomes.size() / 3, 2 * outcomes.size() / 3);
  }

  @Test
  void noWireOfARuleCanBeChangedToChangeItsVerdict() {
    for (int i = 0; i < 40; i++) {
      Rule rule = new Rule(ruleThatFits(1).text(), SCOPE);
      Forger forger = new Forger(fieldsThenVerdict(rule, holders(random.record())));

      assertThat(forger.forgeWithOneLie(forger.honest().publicInputs().size() - 1))
          .as(rule.text())
          .isEmpty();
    }
  }

  @Test
  void stepIsProvableExactlyWhenItsRuleHolds() {
    for (int i = 0; i < 20; i++) {
      Term<Boolean> term = ruleThatFits(2);
      WorkflowCircuits circuits =
          WorkflowCircuits.compile(
              List.of(
                  new StepSpec("first", MODEL, List.of(), List.of(), false),
                  new StepSpec("second", MODEL, List.of(term.text()), List.of(), true)));
      for (int j = 0; j < 6; j++) {
        Map<String, JsonNode> holders = holders(j % 2 == 0 ? ZEROS : random.record());
        Map<Integer, JsonNode> latest = new HashMap<>(Map.of(0, holders.get("steps.first.")));
        if (j % 2 == 1) {
          latest.put(1, holders.get("previous."));
        }
        List<Boolean> actual =
            List.of(
                circuits.brokenRules(1, holders.get(""), latest).isEmpty(),
                isProvable(circuits, holders.get(""), latest));

        assertThat(actual).as(() -> term.text() + " on " + holders).containsOnly(term.in(holders));
      }
    }
  }

  private Term<Boolean> ruleThatFits(int depth) {
    Term<Boolean> term = random.condition(depth);
    try {
      var _ = new Rule(term.text(), SCOPE);
      return term;
    } catch (RuleException e) {
      assertThat(e).as(term.text()).hasMessageContaining("bits and a circuit holds");
      return ruleThatFits(depth);
    }
  }

  private Map<String, JsonNode> holders(JsonNode previous) {
    return Map.of("", random.record(), "steps.first.", random.record(), "previous.", previous);
  }

  private static boolean isProvable(
      WorkflowCircuits circuits, JsonNode record, Map<Integer, JsonNode> latest) {
    InstanceState state = InstanceState.initial(Fr.of(5), Fr.of(6), 2);
    Map<Integer, Opening> openings = new HashMap<>();
    for (int step = 0; step < latest.size(); step++) {
      openings.put(step, new Opening(latest.get(step), Fr.of(step)));
      state = state.after(step, circuits.commit(step, openings.get(step)));
    }
    Witness witness = circuits.witness(1, state, new Opening(record, Fr.of(7)), openings);
    return circuits.system(1).isSatisfiedBy(witness);
  }

  private static Records<Row> rows(Map<String, JsonNode> holders) {
    List<Row> latest = List.of(row(holders.get("steps.first.")), row(holders.get("previous.")));
    return new Records<>(row(holders.get("")), latest::get);
  }

  private static Row row(JsonNode record) {
    return new RecordCheck(MODEL, MODEL, record).values();
  }

  /** The rule without the hashes around it, which makes it quick. Every field is published. */
  private static Blueprint fieldsThenVerdict(Rule rule, Map<String, JsonNode> holders) {
    Records<Row> rows = rows(holders);
    Model own = fieldsRead(rule, 1, false);
    List<Model> latest = List.of(fieldsRead(rule, 0, true), fieldsRead(rule, 1, true));
    return circuit -> {
      List<Signal> published = new ArrayList<>();
      List<RecordWires> earlier =
          IntStream.range(0, 2)
              .mapToObj(i -> wires(circuit, latest.get(i), rows.latest().apply(i), published))
              .toList();
      RecordWires record = wires(circuit, own, rows.own(), published);
      published.add(rule.holds(circuit, new Records<>(record, earlier::get)));
      return published;
    };
  }

  private static Model fieldsRead(Rule rule, int step, boolean latest) {
    Set<List<String>> paths =
        rule.reads().stream()
            .filter(read -> read.step() == step && read.latest() == latest)
            .map(Rule.FieldRead::path)
            .collect(Collectors.toSet());
    return MODEL.only(paths);
  }

  private static RecordWires wires(Circuit circuit, Model model, Row row, List<Signal> published) {
    RecordWires wires = new RecordWires(circuit, model, row, Signal.ONE);
    publish(wires, model, published);
    return wires;
  }

  private static void publish(RecordWires record, Model model, List<Signal> published) {
    for (Field field : model.fields()) {
      published.add(record.signal(field));
      if (field.kind() == FieldType.LIST) {
        record.slots(field).forEach(slot -> publish(slot, field.items(), published));
      }
    }
  }
}
