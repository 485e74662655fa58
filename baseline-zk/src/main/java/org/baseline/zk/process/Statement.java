package org.baseline.zk.process;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.baseline.zk.circuit.Blueprint;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FixedPoint;
import org.baseline.zk.record.ImpliedFields;
import org.baseline.zk.record.Layout;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.RecordSecrets;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.record.Row;
import org.baseline.zk.record.Times;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.rules.Records;
import org.baseline.zk.step.Past;
import org.jspecify.annotations.Nullable;

/**
 * The circuit of a line of CEL about an instance. Its public inputs are a state's hash, the
 * signers' digest in that state, and a challenge. It shows that the line holds of the records which
 * that state binds.
 */
public final class Statement {
  /** Its keys then take some 40 MB, which a node must hold in memory to audit them. */
  public static final int MAX_CONSTRAINTS = (1 << 15) - ProcessCircuits.PUBLIC_ROWS;

  private final ProcessSpec spec;
  private final RecordModels models;
  private final ParsedStatement parsed;
  private final Row own;
  private final Fr nanoseconds;
  private final int maxItems;

  /**
   * Throws IllegalArgumentException, with words for its author, if no circuit can prove it.
   *
   * @param now what the line means by {@code now}
   * @param maxItems the most items that it has room for in a list; null for as many as there can
   *     be, so that a proof does not show that a list is short
   */
  public Statement(ProcessCircuits workflow, String text, Instant now, @Nullable Integer maxItems) {
    spec = workflow.spec();
    models = workflow.models();
    parsed = ParsedStatement.of(text, spec, models);
    own = Row.ZEROS.at(now);
    nanoseconds = ProcessState.nanosecondsOf(now);
    this.maxItems = requireNonNullElse(maxItems, Integer.MAX_VALUE);
    if (!FixedPoint.of(ImpliedFields.TIME).holds(Times.secondsOf(now))) {
      throw new IllegalArgumentException("its time is beyond those that a circuit can hold");
    }
    if (this.maxItems < 1) {
      throw new IllegalArgumentException("a statement needs room for at least one item");
    }
    if (blank().constraintCount(MAX_CONSTRAINTS).isEmpty()) {
      throw new IllegalArgumentException(
          "it needs more than %d constraints: read fewer lists, or give them room for fewer items"
              .formatted(MAX_CONSTRAINTS));
    }
  }

  public static List<Fr> publicInputs(Fr state, Fr signersDigest, Fr challenge) {
    return List.of(state, signersDigest, challenge);
  }

  /** The fields and ledger entries of a workflow that a statement can name. */
  public static List<String> readableIn(ProcessCircuits workflow) {
    ProcessSpec spec = workflow.spec();
    var names = new ArrayList<String>();
    for (int record = 0; record < spec.firstOfLedger(); record++) {
      addPaths(workflow.models().committed(record), spec.labelOf(record), List.of(), names);
    }
    spec.ledger().forEach(entry -> names.add("ledger." + entry.name()));
    return names;
  }

  private static void addPaths(
      Model model, String record, List<String> parent, List<String> names) {
    for (Field field : model.fields()) {
      List<String> path = Stream.concat(parent.stream(), Stream.of(field.name())).toList();
      names.add(ImpliedFields.written(record, path));
      addPaths(field.items(), record, path, names);
    }
  }

  public ConstraintSystem system() {
    return blank().compile();
  }

  /** Why it has no proof in this state, with the values: for a party, and not for who asks. */
  public Optional<String> objectionIn(Past past) {
    var earlier = new EarlierRecords(spec, models, past);
    for (int step : new TreeSet<>(parsed.required())) {
      if (earlier.isAbsent(step)) {
        return Optional.of("the step " + nameOf(step) + " has not run");
      }
    }
    for (var each : parsed.opened().entrySet()) {
      int record = each.getKey();
      for (int step : ParsedStep.sourcesOf(record, spec)) {
        if (!earlier.isAbsent(step) && !past.latest().containsKey(step)) {
          return Optional.of("this organization never had the record of " + nameOf(step));
        }
      }
      int items =
          earlier.valuesOf(record, true).longestList(models.opened(record, each.getValue()));
      if (items > maxItems) {
        return Optional.of(
            "it has room for %d items, and %s has %d".formatted(maxItems, nameOf(record), items));
      }
    }
    var rows = new HashMap<Integer, Row>();
    IntFunction<Row> latest =
        record ->
            rows.computeIfAbsent(
                record, _ -> earlier.valuesOf(record, parsed.opened().containsKey(record)));
    return parsed.rule().breachBy(new Records<>(own, latest), "it is false").map(Breach::message);
  }

  /** Of a state in which there is no objection to it. */
  public Witness witness(Past past, Fr challenge) {
    return blueprint(past, challenge).witness();
  }

  Blueprint blueprint(Past past, Fr challenge) {
    var earlier = new EarlierRecords(spec, models, past);
    var secrets = new HashMap<Integer, RecordSecrets>();
    return with(
        earlier.state(), record -> secrets.computeIfAbsent(record, earlier::secretsOf), challenge);
  }

  private Blueprint blank() {
    return with(spec.blankState(), _ -> RecordSecrets.ZEROS, Fr.ZERO);
  }

  private Blueprint with(ProcessState values, IntFunction<RecordSecrets> secrets, Fr challenge) {
    return circuit -> {
      ProcessState.Wires state = values.wires(circuit::secret);
      var opened = new HashMap<Integer, RecordWires>();
      parsed
          .opened()
          .keySet()
          .forEach(record -> opened.put(record, open(circuit, state, record, secrets)));
      var records =
          new Records<>(
              now(circuit),
              record -> opened.computeIfAbsent(record, _ -> open(circuit, state, record, secrets)));
      circuit.requireEqual(parsed.rule().holds(circuit, records), Signal.ONE);
      return List.of(state.hash(circuit), state.signers(), circuit.secret(challenge));
    };
  }

  private RecordWires open(
      Circuit circuit, ProcessState.Wires state, int record, IntFunction<RecordSecrets> secrets) {
    return models.openLatest(
        circuit,
        record,
        state.records().get(record),
        parsed.required().contains(record),
        parsed.opened().get(record),
        secrets,
        Layout.ofSize(maxItems));
  }

  /** A record that has only a time, which is the asker's and not the prover's to choose. */
  private RecordWires now(Circuit circuit) {
    Field time = ImpliedFields.TIME;
    var wires = new RecordWires(circuit, new Model(List.of(time)), own, Signal.ONE);
    circuit.requireEqual(wires.signal(time), Signal.constant(nanoseconds));
    return wires;
  }

  private String nameOf(int record) {
    return spec.records().get(record).name();
  }
}
