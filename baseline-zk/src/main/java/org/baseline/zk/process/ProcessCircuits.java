package org.baseline.zk.process;

import java.lang.ref.SoftReference;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baseline.zk.circuit.Blueprint;
import org.baseline.zk.field.Domain;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.record.Defaults;
import org.baseline.zk.record.FileFields;
import org.baseline.zk.record.FileReference;
import org.baseline.zk.record.RecordSecrets;
import org.baseline.zk.record.Row;
import org.baseline.zk.record.Violation;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.rules.Records;
import org.baseline.zk.rules.Scope;
import org.baseline.zk.step.Assignment;
import org.baseline.zk.step.Circuits;
import org.baseline.zk.step.Judgement;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A compiled workflow of format 2. A step has a few circuits by size, with one commitment for all.
 */
public final class ProcessCircuits implements Circuits {
  /** As with format 1, whatever changes a compiled circuit needs a new version beside this one. */
  public static final int FORMAT = 2;

  /** The rows that bind the constant one and the public inputs. */
  static final int PUBLIC_ROWS = 4;

  /** This fills an FFT domain of 2^18. */
  public static final int MAX_STEP_CONSTRAINTS = (1 << 18) - PUBLIC_ROWS;

  /** Of all sizes of all steps. */
  public static final int MAX_WORKFLOW_CONSTRAINTS = 1 << 20;

  private final ProcessSpec spec;
  private final StepGraph graph;
  private final List<ParsedStep> steps;
  private final RecordModels models;
  private final List<SizedCircuit> circuits;
  private final List<Set<Integer>> stepsRead;

  /** The large ones are rarely used, and together would fill the heap. */
  private final Map<Integer, SoftReference<ConstraintSystem>> systems = new ConcurrentHashMap<>();

  private ProcessCircuits(ProcessSpec spec, List<ParsedStep> steps) {
    this.spec = spec;
    this.steps = steps;
    graph = spec.graph();
    models = new RecordModels(spec, steps);
    circuits = sizedWithinLimits();
    stepsRead =
        steps.stream()
            .map(
                step ->
                    step.recordsNeeded(step.reads()).stream()
                        .flatMap(record -> ParsedStep.sourcesOf(record, spec).stream())
                        .collect(Collectors.toUnmodifiableSet()))
            .toList();
  }

  /**
   * Checks the workflow and the size of its circuits. A circuit is built when first asked for.
   *
   * @throws UnsoundProcess with every flaw that it can find
   */
  public static ProcessCircuits compile(ProcessSpec spec) {
    var flaws = new ArrayList<Flaw>();
    List<ParsedStep> steps = parse(spec, flaws);
    if (!flaws.isEmpty()) {
      throw new UnsoundProcess(flaws);
    }
    return new ProcessCircuits(spec, steps);
  }

  /**
   * All but the size of the circuits, and so quick. Expressions are read once the rest is sound.
   */
  public static List<Flaw> flawsIn(ProcessSpec spec) {
    var flaws = new ArrayList<Flaw>();
    var _ = parse(spec, flaws);
    return flaws;
  }

  private static List<ParsedStep> parse(ProcessSpec spec, List<Flaw> flaws) {
    flaws.addAll(StructureCheck.flawsIn(spec));
    return flaws.isEmpty()
        ? IntStream.range(0, spec.steps().size())
            .mapToObj(step -> ParsedStep.of(spec, step, flaws::add))
            .toList()
        : List.of();
  }

  public ProcessSpec spec() {
    return spec;
  }

  RecordModels models() {
    return models;
  }

  @Override
  public int format() {
    return FORMAT;
  }

  @Override
  public StepGraph order() {
    return graph;
  }

  @Override
  public int circuitCount() {
    return circuits.size();
  }

  @Override
  public int stepOf(int circuit) {
    return circuits.get(circuit).step();
  }

  /** The most items that a circuit has room for in any list; 0 if it reads none. */
  public int sizeOf(int circuit) {
    return circuits.get(circuit).circuit().size();
  }

  @Override
  public int constraintCount(int circuit) {
    return circuits.get(circuit).constraints();
  }

  @Override
  public int largestDomain() {
    return Domain.covering(
            circuits.stream().mapToInt(SizedCircuit::constraints).max().orElseThrow() + PUBLIC_ROWS)
        .size();
  }

  @Override
  public ConstraintSystem system(int circuit) {
    SizedCircuit sized = circuits.get(circuit);
    synchronized (sized) {
      SoftReference<ConstraintSystem> kept = systems.get(circuit);
      ConstraintSystem system = kept == null ? null : kept.get();
      if (system == null) {
        system = sized.circuit().blank().compile();
        systems.put(circuit, new SoftReference<>(system));
      }
      return system;
    }
  }

  /** The step itself may be among them, and so are the writers of each entry that it needs. */
  @Override
  public Set<Integer> stepsReadBy(int step) {
    return stepsRead.get(step);
  }

  @Override
  public List<Violation> violations(int step, JsonNode record) {
    List<Violation> violations = models.check(step, record).violations();
    return violations.isEmpty()
        ? FileFields.violations(spec.steps().get(step).model(), record)
        : violations;
  }

  @Override
  public JsonNode withDefaults(int step, JsonNode record) {
    return Defaults.appliedTo(record, spec.steps().get(step).model());
  }

  @Override
  public List<FileReference> filesIn(int step, JsonNode record) {
    return FileFields.in(spec.steps().get(step).model(), record);
  }

  @Override
  public ProcessState start(Fr secret, Fr signersDigest, Map<String, JsonNode> used) {
    var commitments = new ArrayList<Fr>();
    for (Scope.Step use : spec.uses()) {
      JsonNode json = used.get(use.name());
      if (json == null) {
        throw new IllegalArgumentException("the record of uses." + use.name() + " is missing");
      }
      commitments.add(commitUsed(commitments.size(), json, secret));
    }
    return ProcessState.initial(
        secret, signersDigest, steps.size(), commitments, spec.ledger().size());
  }

  /** The commitment of one of the spec's uses, counted from 0, in the instance with this secret. */
  public Fr commitUsed(int use, JsonNode json, Fr secret) {
    int record = steps.size() + use;
    return models.commit(record, models.ofUsed(record, json, secret));
  }

  @Override
  public Judgement judge(int index, JsonNode record, Instant time, Past past) {
    ParsedStep step = steps.get(index);
    var earlier = new EarlierRecords(spec, models, past);
    Set<Integer> needed = step.recordsNeeded(step.reads());
    var rows = new HashMap<Integer, Row>();
    var records =
        new Records<>(
            models.check(index, record).values().at(time),
            number ->
                rows.computeIfAbsent(
                    number, _ -> earlier.valuesOf(number, needed.contains(number))));

    var breaches = new ArrayList<Breach>();
    ObjectNode ledger = JsonNodeFactory.instance.objectNode();
    step.writes()
        .forEach(write -> ledger.set(write.entry().name(), write.applied(records, breaches::add)));
    if (!breaches.isEmpty()) {
      return new Judgement(breaches, List.of(), null);
    }
    step.writes()
        .forEach(write -> rows.put(write.record(), models.check(write.record(), ledger).values()));

    var holds = new ArrayList<Breach>();
    for (ParsedStep.ParsedRule each : step.rules()) {
      each.rule()
          .breachBy(records, each.stated().message())
          .ifPresent(each.stated().kind() == StatedRule.Kind.FINALITY ? holds::add : breaches::add);
    }
    return new Judgement(breaches, holds, ledger.isEmpty() ? null : ledger);
  }

  @Override
  public Fr commit(int step, StepRecord record) {
    return models.commit(step, models.ofStep(step, record));
  }

  /** The half of a record's commitment that is not its digest. The record's salt hides it. */
  public Fr hashOfValues(int step, StepRecord record) {
    return models.hashOfValues(step, models.ofStep(step, record));
  }

  @Override
  public List<Fr> commitLedger(int step, StepRecord record, State before) {
    var ledger = new ArrayList<>(((ProcessState) before).ledger());
    for (LedgerWrite write : steps.get(step).writes()) {
      ledger.set(
          write.record() - spec.firstOfLedger(),
          models.commit(write.record(), models.ofEntry(write.record(), record)));
    }
    return List.copyOf(ledger);
  }

  /** It takes the smallest circuit that has room. */
  @Override
  public Assignment assign(int step, StepRecord record, Fr stamp, Past past) {
    ProcessCircuit.Values values = valuesOf(step, record, stamp, past);
    List<Integer> sizes = circuitsOf(step);
    int needed = circuits.get(sizes.getFirst()).circuit().sizeNeededBy(values);
    int circuit = sizes.stream().filter(each -> sizeOf(each) >= needed).findFirst().orElseThrow();
    return new Assignment(circuit, blueprint(circuit, values).witness());
  }

  /** The witness for one circuit, which must have room and need not be the smallest that has. */
  public Witness witness(int circuit, StepRecord record, Fr stamp, Past past) {
    return blueprint(circuit, valuesOf(stepOf(circuit), record, stamp, past)).witness();
  }

  Blueprint blueprint(int circuit, ProcessCircuit.Values values) {
    return circuits.get(circuit).circuit().with(values);
  }

  ProcessCircuit.Values valuesOf(int step, StepRecord record, Fr stamp, Past past) {
    var earlier = new EarlierRecords(spec, models, past);
    var loaded = new HashMap<Integer, RecordSecrets>();
    return new ProcessCircuit.Values(
        earlier.state(),
        stamp,
        models.ofStep(step, record),
        number -> loaded.computeIfAbsent(number, earlier::secretsOf),
        number -> models.ofEntry(number, record));
  }

  private List<SizedCircuit> sizedWithinLimits() {
    var all = new ArrayList<SizedCircuit>();
    for (ParsedStep step : steps) {
      List<SizedCircuit> sizes =
          SizedCircuit.allOf(new ProcessCircuit(spec, models, step, 0), MAX_STEP_CONSTRAINTS);
      if (sizes.isEmpty()) {
        throw tooLarge(step, "step " + spec.steps().get(step.index()).name(), MAX_STEP_CONSTRAINTS);
      }
      all.addAll(sizes);
      if (all.stream().mapToInt(SizedCircuit::constraints).sum() > MAX_WORKFLOW_CONSTRAINTS) {
        throw tooLarge(step, "the workflow", MAX_WORKFLOW_CONSTRAINTS);
      }
    }
    return List.copyOf(all);
  }

  private static UnsoundProcess tooLarge(ParsedStep at, String what, int limit) {
    return new UnsoundProcess(
        List.of(
            new Flaw(
                at.index(),
                "rules",
                "%s needs more than %d constraints: lower max_items, give numbers a min and a max, or let the rules read fewer fields"
                    .formatted(what, limit))));
  }
}
