package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.record.Examples.json;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.baseline.zk.circuit.DishonestProver;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.step.Assignment;
import org.baseline.zk.step.Judgement;
import org.baseline.zk.step.Move;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import org.baseline.zk.step.WireNudge;
import tools.jackson.databind.JsonNode;

/** Takes an instance through its steps, and holds each circuit to the evaluation in the clear. */
final class ProcessRun {
  final ProcessCircuits circuits;
  private final Map<Integer, StepRecord> latest = new HashMap<>();
  private final Map<String, JsonNode> used;
  private State state;
  private Instant now = Instant.parse("2026-03-02T09:00:00Z");
  private boolean compiles = true;

  /** A record on its way, with the witness that an honest prover would make of it. */
  record Try(int step, StepRecord record, Fr stamp, Judgement judgement, Assignment assignment) {}

  ProcessRun(ProcessCircuits circuits) {
    this(circuits, Map.of());
  }

  ProcessRun(ProcessCircuits circuits, Map<String, JsonNode> used) {
    this.circuits = circuits;
    this.used = used;
    state = circuits.start(Fr.of(41), Fr.of(43), used);
  }

  /** Checks constraints as they are made, which is quicker for a circuit that is used once. */
  static ProcessRun of(ProcessSpec spec) {
    return new ProcessRun(ProcessCircuits.compile(spec)).uncompiled();
  }

  ProcessRun uncompiled() {
    compiles = false;
    return this;
  }

  Past past() {
    return new Past(state, latest, used);
  }

  /** That of the next step. */
  Instant time() {
    return now.plusMillis(state.position());
  }

  ProcessRun later(Duration time) {
    now = now.plus(time);
    return this;
  }

  Try attempt(String name, String record) {
    return attempt(name, json(record));
  }

  /** With no assignment if the ledger could not take the record. */
  Try attempt(String name, JsonNode json) {
    int step = circuits.order().names().indexOf(name);
    assertThat(circuits.violations(step, json)).isEmpty();
    Judgement judgement = circuits.judge(step, json, time(), past());
    var dated =
        new StepRecord(json, Fr.of(1000 + state.position()), time(), name, judgement.ledger());
    boolean posted =
        judgement.ledger() != null
            || circuits.spec().ledger().stream()
                .noneMatch(entry -> circuits.spec().writersOf(entry).contains(step));
    Fr stamp = Fr.of(7 + state.position());
    return new Try(
        step, dated, stamp, judgement, posted ? circuits.assign(step, dated, stamp, past()) : null);
  }

  ProcessCircuit.Values valuesOf(Try attempt) {
    return circuits.valuesOf(attempt.step(), attempt.record(), attempt.stamp(), past());
  }

  DishonestProver proverOf(Try attempt) {
    return new DishonestProver(
        circuits.blueprint(attempt.assignment().circuit(), valuesOf(attempt)));
  }

  boolean isSatisfied(Try attempt) {
    return compiles
        ? circuits
            .system(attempt.assignment().circuit())
            .isSatisfiedBy(attempt.assignment().witness())
        : proverOf(attempt).prove(Map.of()).isPresent();
  }

  /** Apart from those that mean nothing: the inverse of a zero, and a switch between equal rows. */
  List<Integer> wiresThatCanChange(Try attempt) {
    assertThat(isSatisfied(attempt)).isTrue();
    Witness witness = attempt.assignment().witness();
    var nudge = new WireNudge(circuits.system(attempt.assignment().circuit()), witness);
    int firstPrivate = 1 + witness.publicInputs().size();
    Set<Integer> free =
        Set.copyOf(proverOf(attempt).wiresUnder("Circuit.inverseOrZero", "Shuffle.swap"));
    return IntStream.range(1, witness.wireCount())
        .filter(nudge::goesUnnoticed)
        .filter(wire -> !free.contains(wire - firstPrivate) || !witness.wire(wire).isZero())
        .boxed()
        .toList();
  }

  Try take(String name, String record) {
    return take(attempt(name, record));
  }

  Try take(Try attempt) {
    int step = attempt.step();
    assertThat(attempt.judgement().breaches()).isEmpty();
    assertThat(isSatisfied(attempt)).as("the circuit of step %d", step).isTrue();
    StepRecord taken = attempt.record();
    State after =
        state.after(
            new Move(
                step,
                state.hash(),
                circuits.commit(step, taken),
                taken.time(),
                attempt.stamp(),
                circuits.commitLedger(step, taken, state)));
    assertThat(attempt.assignment().witness().publicInputs())
        .containsExactly(state.hash(), after.hash(), state.signersDigest());
    state = after;
    latest.put(step, taken);
    return attempt;
  }

  List<Breach> refused(String name, String record) {
    return refused(attempt(name, record));
  }

  /** The breaches of a record that its circuit refuses too. */
  List<Breach> refused(Try attempt) {
    assertThat(attempt.assignment() != null && isSatisfied(attempt))
        .as("the circuit of step %d", attempt.step())
        .isFalse();
    return attempt.judgement().breaches();
  }
}
