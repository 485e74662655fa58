package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.baseline.zk.field.Fr;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.step.Assignment;
import org.baseline.zk.step.Judgement;
import org.baseline.zk.step.Move;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Takes an instance through its steps, and holds each circuit to the evaluation in the clear. */
final class ProcessRun {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  final ProcessCircuits circuits;
  private final Map<Integer, StepRecord> latest = new HashMap<>();
  private final Map<String, JsonNode> used;
  private State state;
  private Instant now = Instant.parse("2026-03-02T09:00:00Z");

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

  /** Single quotes stand for double ones. */
  static JsonNode json(String text) {
    return JSON.readTree(text.replace('\'', '"'));
  }

  Past past() {
    return new Past(state, latest, used);
  }

  ProcessRun later(Duration time) {
    now = now.plus(time);
    return this;
  }

  /** With no assignment if the ledger could not take the record. */
  Try attempt(String name, String record) {
    int step = circuits.order().names().indexOf(name);
    JsonNode json = json(record);
    assertThat(circuits.violations(step, json)).isEmpty();
    Instant time = now.plusMillis(state.position());
    Judgement judgement = circuits.judge(step, json, time, past());
    var dated =
        new StepRecord(json, Fr.of(1000 + state.position()), time, name, judgement.ledger());
    boolean posted =
        judgement.ledger() != null
            || circuits.spec().ledger().stream()
                .noneMatch(entry -> circuits.spec().writersOf(entry).contains(step));
    Fr stamp = Fr.of(7 + state.position());
    return new Try(
        step, dated, stamp, judgement, posted ? circuits.assign(step, dated, stamp, past()) : null);
  }

  boolean isSatisfied(Try attempt) {
    return circuits
        .system(attempt.assignment().circuit())
        .isSatisfiedBy(attempt.assignment().witness());
  }

  Try take(String name, String record) {
    Try attempt = attempt(name, record);
    assertThat(attempt.judgement().breaches()).isEmpty();
    assertThat(isSatisfied(attempt)).as("the circuit of %s", name).isTrue();
    int step = attempt.step();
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

  /** The breaches of a record that its circuit refuses too. */
  List<Breach> refused(String name, String record) {
    Try attempt = attempt(name, record);
    assertThat(attempt.assignment() != null && isSatisfied(attempt))
        .as("the circuit of %s", name)
        .isFalse();
    return attempt.judgement().breaches();
  }
}
