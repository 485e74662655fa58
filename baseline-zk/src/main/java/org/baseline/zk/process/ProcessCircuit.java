package org.baseline.zk.process;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.baseline.zk.circuit.Blueprint;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.SignedBits;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.CommittedRecord;
import org.baseline.zk.record.FixedPoint;
import org.baseline.zk.record.ImpliedFields;
import org.baseline.zk.record.KeyedLists;
import org.baseline.zk.record.Layout;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.RecordSecrets;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.rules.Posting;
import org.baseline.zk.rules.Records;
import org.baseline.zk.rules.Rule;

/**
 * The statement that one step proves about its public inputs: the state before, the state after and
 * the signers' digest. The step may follow the last one and is dated after it, the records that it
 * reads open their commitments, the ledger changes as the step says, the rules hold, and no other
 * commitment has changed.
 *
 * @param size the most items that it has room for in any list
 */
record ProcessCircuit(ProcessSpec spec, RecordModels models, ParsedStep step, int size) {
  /**
   * The values of one witness, by the numbers of {@link ProcessScope}.
   *
   * @param written the entries as the step leaves them
   */
  record Values(
      ProcessState before,
      Fr stamp,
      RecordSecrets own,
      IntFunction<RecordSecrets> earlier,
      IntFunction<RecordSecrets> written) {}

  /** The circuit with values that do not matter, for counting and compiling. */
  Blueprint blank() {
    return with(
        new Values(
            spec.blankState(),
            Fr.ZERO,
            RecordSecrets.ZEROS,
            _ -> RecordSecrets.ZEROS,
            _ -> RecordSecrets.ZEROS));
  }

  Blueprint with(Values values) {
    return circuit -> new Run(this, circuit, values).build();
  }

  /** For each record from before that the circuit opens, the fields that it needs. */
  SortedMap<Integer, Model> opened() {
    List<Rule.FieldRead> reads = step.circuitReads().filter(Rule.FieldRead::latest).toList();
    var opened = new TreeMap<Integer, Model>();
    step.recordsNeeded(reads.stream())
        .forEach(record -> opened.put(record, models.needed(record, reads)));
    return opened;
  }

  /** The size from which on a larger circuit is no different. */
  int fullSize() {
    int longest = models.committed(step.index()).longestList();
    for (var each : opened().entrySet()) {
      longest = Math.max(longest, models.opened(each.getKey(), each.getValue()).longestList());
    }
    return longest;
  }

  int sizeNeededBy(Values values) {
    int longest = values.own().values().longestList(models.committed(step.index()));
    for (var each : opened().entrySet()) {
      longest =
          Math.max(
              longest,
              values
                  .earlier()
                  .apply(each.getKey())
                  .values()
                  .longestList(models.opened(each.getKey(), each.getValue())));
    }
    for (LedgerWrite write : step.writes()) {
      longest =
          Math.max(
              longest,
              values.written().apply(write.record()).values().longestList(write.entry().model()));
    }
    return longest;
  }

  ProcessCircuit ofSize(int other) {
    return new ProcessCircuit(spec, models, step, other);
  }

  /** One pass that makes the wires and constraints. */
  private static final class Run {
    private final ProcessCircuit plan;
    private final Circuit circuit;
    private final Values values;
    private final Layout layout;
    private final KeyedLists lists;
    private final Map<Integer, Model> opened;
    private final Map<Integer, RecordWires> earlier = new HashMap<>();

    Run(ProcessCircuit plan, Circuit circuit, Values values) {
      this.plan = plan;
      this.circuit = circuit;
      this.values = values;
      layout = Layout.ofSize(plan.size);
      lists = new KeyedLists(circuit);
      opened = plan.opened();
    }

    List<Signal> build() {
      int step = plan.step.index();
      StateBefore before = StateBefore.of(circuit, plan.spec, step, values.before());
      ProcessState.Wires state = before.wires();

      // All that any step reads is range-checked here, so that no record can be agreed and then
      // turn out impossible to open.
      Model model = plan.models.committed(step);
      CommittedRecord own =
          plan.models.open(circuit, step, model, values.own(), Signal.ONE, layout);
      KeyedLists.requireUniqueKeys(circuit, model, own.fields());
      Signal time = own.fields().signal(ImpliedFields.TIME);
      requireLater(time, state.time());

      // Both hashes take the same wires, which is how nothing else changes.
      var next = new ArrayList<>(state.records());
      next.set(step, own.commitment());
      IntFunction<RecordWires> asItWas =
          record -> earlier.computeIfAbsent(record, _ -> open(record, state.records().get(record)));
      var written = new HashMap<Integer, RecordWires>();
      for (LedgerWrite write : plan.step.writes()) {
        CommittedRecord entry = post(write, new Records<>(own.fields(), asItWas));
        written.put(write.record(), entry.fields());
        next.set(write.record(), entry.commitment());
      }
      var records =
          new Records<>(
              own.fields(),
              record -> requireNonNullElseGet(written.get(record), () -> asItWas.apply(record)));
      for (Rule rule : plan.step.proved()) {
        circuit.requireEqual(rule.holds(circuit, records, lists), Signal.ONE);
      }
      lists.close();

      var after =
          new ProcessState.Wires(
              state.secret(),
              state.signers(),
              before.hash(),
              Signal.constant(Fr.of(step + 1)),
              time,
              circuit.secret(values.stamp()),
              next);
      return List.of(before.hash(), after.hash(circuit), state.signers());
    }

    private void requireLater(Signal time, Signal last) {
      int width = FixedPoint.of(ImpliedFields.TIME).width() + 1;
      circuit.requireEqual(
          SignedBits.of(circuit, last.minus(time), width, Signal.ONE).isNegative(), Signal.ONE);
    }

    private RecordWires open(int record, Signal commitment) {
      return plan.models.openLatest(
          circuit,
          record,
          commitment,
          plan.step.certain().contains(record),
          opened.get(record),
          values.earlier(),
          layout);
    }

    private CommittedRecord post(LedgerWrite write, Records<RecordWires> records) {
      LedgerEntry entry = write.entry();
      Posting posting = write.posting();
      List<Posting.Wires> lines = posting.wires(circuit, records, lists);
      CommittedRecord after =
          plan.models.open(
              circuit,
              write.record(),
              entry.model(),
              values.written().apply(write.record()),
              Signal.ONE,
              layout);
      new LedgerConstraints(circuit, write, records.latest().apply(write.record()), after.fields())
          .require(lines);
      if (entry.isByKey() && (!posting.isOverAList() || posting.isUnfiltered())) {
        lines.forEach(line -> lists.expect(after.fields(), entry.field(), line.key(), line.used()));
      }
      return after;
    }
  }
}
