package org.baseline.yaml;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.localnet.LocalFailure;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.record.Defaults;
import org.baseline.zk.record.Violation;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.rules.Scope;
import org.baseline.zk.step.Judgement;
import org.baseline.zk.step.Move;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import org.baseline.zk.step.Succession;
import tools.jackson.databind.JsonNode;

/** A rehearsal of format 2: the order of steps, keys, the ledger, rules and checks. */
final class ProcessRehearsal implements Rehearsal {
  /** Stands for the secret, salts and stamps, which here hide and bind nothing. */
  private static final Fr ANY = Fr.of(1);

  private record NumberTaken(int step, String number) {}

  private final ProcessCircuits circuits;
  private final ProcessSpec spec;
  private final Map<String, JsonNode> used = new HashMap<>();
  private final Map<Integer, StepRecord> latest = new HashMap<>();
  private final Set<NumberTaken> numbers = new HashSet<>();
  private Optional<String> instanceKey = Optional.empty();
  private Instant lastStated = Instant.MIN;
  private State state;

  ProcessRehearsal(ProcessCircuits circuits, Map<String, JsonNode> given) {
    this.circuits = circuits;
    spec = circuits.spec();
    for (Scope.Step use : spec.uses()) {
      JsonNode record = given.get(use.name());
      if (record == null) {
        throw new LocalFailure(
            "the workflow uses a record of another: give --use " + use.name() + "=FILE");
      }
      used.put(use.name(), Defaults.appliedTo(record, use.model()));
    }
    try {
      state = circuits.start(ANY, ANY, used);
    } catch (IllegalArgumentException unfit) {
      throw new LocalFailure(
          "a record of --use does not fit its model: " + unfit.getMessage(), unfit);
    }
  }

  @Override
  public int nextStep() {
    List<Integer> next = circuits.order().after(state.lastStep());
    if (next.size() > 1) {
      throw new LocalFailure(
          "the next step is %s: start the record's name with one, or give STEP=FILE"
              .formatted(next.stream().map(this::nameOf).collect(Collectors.joining(" or "))));
    }
    return next.isEmpty() ? state.lastStep() : next.getFirst();
  }

  @Override
  public Verdict submit(int step, JsonNode given, Instant stated) {
    Optional<String> objection = circuits.order().objectionTo(state.lastStep(), step);
    if (objection.isPresent()) {
      return Verdict.refused(List.of(objection.get()));
    }
    if (stated.isBefore(lastStated)) {
      return Verdict.refused(
          List.of("it is dated %s, before the last step at %s".formatted(stated, lastStated)));
    }
    JsonNode record = circuits.withDefaults(step, given);
    List<String> unfit =
        circuits.violations(step, record).stream().map(Violation::message).toList();
    if (!unfit.isEmpty()) {
      return Verdict.refused(unfit);
    }
    Instant time = timeOf(stated);
    Judgement judgement = circuits.judge(step, record, time, new Past(state, latest, used));
    List<String> refusals =
        Stream.concat(
                objectionsToKeys(step, record).stream(), messages(judgement.breaches()).stream())
            .toList();
    if (!refusals.isEmpty()) {
      return Verdict.refused(refusals);
    }
    List<String> notes = notesOn(step, judgement, stated);
    take(step, new StepRecord(record, ANY, time, null, judgement.ledger()));
    lastStated = stated;
    return new Verdict(List.of(), messages(judgement.holds()), notes);
  }

  /**
   * Times rise with each step, so of two records at one moment the second is a millisecond later.
   */
  private Instant timeOf(Instant stated) {
    Instant time = stated.truncatedTo(ChronoUnit.MILLIS);
    StepRecord last = latest.get(state.lastStep());
    return last == null || time.isAfter(last.time()) ? time : last.time().plusMillis(1);
  }

  private List<String> objectionsToKeys(int step, JsonNode record) {
    var objections = new ArrayList<String>();
    Optional<String> key = spec.instanceKeyIn(record);
    if (key.isPresent() && instanceKey.isPresent() && !key.equals(instanceKey)) {
      objections.add(
          "%s is %s, and the instance's is %s".formatted(spec.key(), key.get(), instanceKey.get()));
    }
    uniqueNumberIn(step, record)
        .filter(numbers::contains)
        .ifPresent(
            taken ->
                objections.add(
                    "%s %s has been used already"
                        .formatted(spec.steps().get(step).flow().key(), taken.number())));
    return objections;
  }

  /** All of a step's records are taken to come from one proposer. */
  private Optional<NumberTaken> uniqueNumberIn(int step, JsonNode record) {
    return spec.stepKeyIn(step, record)
        .filter(_ -> spec.steps().get(step).flow().unique())
        .map(number -> new NumberTaken(step, number));
  }

  private List<String> notesOn(int step, Judgement judgement, Instant stated) {
    var notes = new ArrayList<String>();
    Flow flow = spec.steps().get(step).flow();
    if (state.lastStep() != Succession.START
        && flow.timeAllowed()
            .filter(allowed -> stated.isAfter(lastStated.plus(allowed)))
            .isPresent()) {
      notes.add("It was due within " + flow.within() + ", so the instance was overdue.");
    }
    JsonNode ledger = judgement.ledger();
    spec.ledger().stream()
        .filter(entry -> ledger != null && ledger.has(entry.name()))
        .forEach(entry -> notes.add("ledger." + entry.name() + " = " + entry.shown(ledger)));
    spec.endingOf(step)
        .ifPresent(
            ending -> notes.add("The instance is " + ending.name().toLowerCase(Locale.ROOT) + "."));
    return notes;
  }

  private void take(int step, StepRecord taken) {
    state =
        state.after(
            new Move(
                step,
                state.hash(),
                circuits.commit(step, taken),
                taken.time(),
                ANY,
                circuits.commitLedger(step, taken, state)));
    latest.put(step, taken);
    instanceKey = instanceKey.or(() -> spec.instanceKeyIn(taken.record()));
    uniqueNumberIn(step, taken.record()).ifPresent(numbers::add);
  }

  private String nameOf(int step) {
    return spec.steps().get(step).name();
  }

  private static List<String> messages(List<Breach> breaches) {
    return breaches.stream().map(Breach::message).toList();
  }
}
