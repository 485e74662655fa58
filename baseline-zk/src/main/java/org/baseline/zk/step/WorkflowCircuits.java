package org.baseline.zk.step;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.field.Domain;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.record.CanonicalJson;
import org.baseline.zk.record.CommittedRecord;
import org.baseline.zk.record.FileReference;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.RecordCheck;
import org.baseline.zk.record.RecordSecrets;
import org.baseline.zk.record.Row;
import org.baseline.zk.record.Violation;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.rules.BrokenRule;
import org.baseline.zk.rules.Records;
import org.baseline.zk.rules.Rule;
import org.baseline.zk.rules.Rule.FieldRead;
import org.baseline.zk.rules.RuleException;
import tools.jackson.databind.JsonNode;

/**
 * A compiled workflow of format 1: a circuit for each step, and the same rules for use in the
 * clear. Steps count from 0. Thread-safe. A method that takes a record throws {@link
 * IllegalArgumentException} if the record has {@link #violations}.
 */
public final class WorkflowCircuits implements Circuits {
  /**
   * The version of circuits, commitments and states. Keys and contracts of deployed workflows are
   * tied to them, so whatever changes a compiled circuit needs a new version beside this one.
   */
  public static final int FORMAT = 1;

  /** The rows that bind the constant one and the public inputs. */
  private static final int PUBLIC_ROWS = 4;

  /** This fills an FFT domain of 2^17. */
  public static final int MAX_STEP_CONSTRAINTS = (1 << 17) - PUBLIC_ROWS;

  public static final int MAX_WORKFLOW_CONSTRAINTS = 1 << 19;

  /** More keys would not fit in the code that creates their Verifier contract (EIP-3860). */
  public static final int MAX_STEPS = 30;

  private final List<StepRules> steps;
  private final StepOrder order;

  /** For each step, the fields that some rule reads, finality rules included. */
  private final List<Model> read;

  /** For each step, the fields that some circuit reads. */
  private final List<Model> committed;

  private final List<StepCircuit> circuits;
  private final List<Integer> constraintCounts;
  private final Map<Integer, ConstraintSystem> systems = new ConcurrentHashMap<>();

  private WorkflowCircuits(List<StepRules> steps) {
    this.steps = steps;
    order =
        new StepOrder(
            steps.stream()
                .map(step -> new StepOrder.Step(step.spec().name(), step.spec().repeatable()))
                .toList());
    read = fieldsReadBy(StepRules::all);
    committed = fieldsReadBy(step -> step.proved().stream());
    circuits = IntStream.range(0, steps.size()).mapToObj(this::circuitOf).toList();
    constraintCounts = countWithinLimits();
  }

  /**
   * Checks the models, the rules and the circuits' size. A circuit is built when first asked for.
   *
   * @throws RuleException for a rule that is outside the language
   * @throws CircuitTooLarge for rules that pass a limit together
   * @throws IllegalArgumentException for a bad model
   */
  public static WorkflowCircuits compile(List<StepSpec> steps) {
    StepRules.requireSoundModels(steps);
    return new WorkflowCircuits(
        IntStream.rangeClosed(1, steps.size())
            .mapToObj(end -> StepRules.of(steps.subList(0, end)))
            .toList());
  }

  /** Throws {@link RuleException} unless this could be a rule of the last of these steps. */
  public static void checkRule(List<StepSpec> stepsUpToThisOne, String expression) {
    StepRules.requireSoundModels(stepsUpToThisOne);
    var _ = new Rule(expression, StepRules.scopeOf(stepsUpToThisOne));
  }

  /** For a step that has no model yet: throws {@link RuleException} unless this is CEL. */
  public static void checkSyntax(String expression) {
    Rule.checkSyntax(expression);
  }

  @Override
  public int constraintCount(int step) {
    return constraintCounts.get(step);
  }

  @Override
  public int largestDomain() {
    return Domain.covering(Collections.max(constraintCounts) + PUBLIC_ROWS).size();
  }

  @Override
  public ConstraintSystem system(int step) {
    return systems.computeIfAbsent(step, _ -> circuits.get(step).blank().compile());
  }

  /** The earlier steps whose records this step's rules or finality rules read. */
  @Override
  public Set<Integer> stepsReadBy(int step) {
    return readsOf(steps.get(step).all())
        .map(FieldRead::step)
        .filter(other -> other < step)
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public List<Violation> violations(int step, JsonNode record) {
    return check(step, record).violations();
  }

  /**
   * Evaluates the rules in the clear.
   *
   * @param latest the latest record of each step so far; this step's own is {@code previous}
   */
  public List<BrokenRule> brokenRules(int step, JsonNode record, Map<Integer, JsonNode> latest) {
    return broken(steps.get(step).proved(), step, record, latest);
  }

  public List<BrokenRule> brokenFinalityRules(
      int step, JsonNode record, Map<Integer, JsonNode> latest) {
    return broken(steps.get(step).finality(), step, record, latest);
  }

  public Fr commit(int step, Opening opening) {
    return CommittedRecord.commitmentOf(committed.get(step), secrets(step, opening));
  }

  @Override
  public StepOrder order() {
    return order;
  }

  public boolean mayFollow(InstanceState state, int step) {
    return order.mayFollow(state.lastStep(), step);
  }

  /**
   * The wires of a step's circuit. Its public inputs are the hash of the state before, that of the
   * state after, and the signers' digest. Neither the rules nor the order of steps are checked
   * here: a witness that breaks them does not satisfy the circuit.
   */
  public Witness witness(
      int step, InstanceState before, Opening record, Map<Integer, Opening> latest) {
    if (before.commitments().size() != steps.size()) {
      throw new IllegalArgumentException("the state is of a workflow with another number of steps");
    }
    return circuits
        .get(step)
        .with(
            before,
            secrets(step, record),
            index ->
                index == step && before.commitments().get(step).isZero()
                    ? RecordSecrets.ZEROS
                    : secrets(index, needed(latest, index)))
        .witness();
  }

  @Override
  public int format() {
    return FORMAT;
  }

  @Override
  public int circuitCount() {
    return steps.size();
  }

  @Override
  public int stepOf(int circuit) {
    return circuit;
  }

  @Override
  public JsonNode withDefaults(int step, JsonNode record) {
    return record;
  }

  @Override
  public List<FileReference> filesIn(int step, JsonNode record) {
    return List.of();
  }

  @Override
  public InstanceState start(Fr secret, Fr signersDigest, Map<String, JsonNode> used) {
    return InstanceState.initial(secret, signersDigest, steps.size());
  }

  @Override
  public Judgement judge(int step, JsonNode record, Instant time, Past past) {
    Map<Integer, JsonNode> latest = latestOf(past, StepRecord::record);
    return new Judgement(
        breaches(brokenRules(step, record, latest)),
        breaches(brokenFinalityRules(step, record, latest)),
        null);
  }

  @Override
  public Fr commit(int step, StepRecord record) {
    return commit(step, record.opening());
  }

  @Override
  public List<Fr> commitLedger(int step, StepRecord record, State before) {
    return List.of();
  }

  @Override
  public Assignment assign(int step, StepRecord record, Fr stamp, Past past) {
    return new Assignment(
        step,
        witness(
            step,
            (InstanceState) past.state(),
            record.opening(),
            latestOf(past, StepRecord::opening)));
  }

  private static <T> Map<Integer, T> latestOf(Past past, Function<StepRecord, T> part) {
    return past.latest().entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, each -> part.apply(each.getValue())));
  }

  private static List<Breach> breaches(List<BrokenRule> broken) {
    return broken.stream().map(rule -> new Breach(rule.expression(), rule.message())).toList();
  }

  private List<BrokenRule> broken(
      List<Rule> rules, int step, JsonNode record, Map<Integer, JsonNode> latest) {
    Function<Integer, Row> load =
        index ->
            index == step && !latest.containsKey(step)
                ? Row.ZEROS
                : check(index, needed(latest, index)).values();
    Map<Integer, Row> loaded = new HashMap<>();
    Records<Row> records =
        new Records<>(check(step, record).values(), index -> loaded.computeIfAbsent(index, load));
    return rules.stream().flatMap(rule -> rule.brokenBy(records).stream()).toList();
  }

  private RecordCheck check(int step, JsonNode record) {
    return new RecordCheck(steps.get(step).spec().model(), read.get(step), record);
  }

  private RecordSecrets secrets(int step, Opening opening) {
    Row values = check(step, opening.record()).values();
    return new RecordSecrets(opening.salt(), CanonicalJson.digest(opening.record()), values);
  }

  private <T> T needed(Map<Integer, T> latest, int step) {
    T record = latest.get(step);
    if (record == null) {
      throw new IllegalArgumentException(
          "a rule reads the record of step "
              + steps.get(step).spec().name()
              + ", which is missing");
    }
    return record;
  }

  private List<Model> fieldsReadBy(Function<StepRules, Stream<Rule>> rules) {
    List<FieldRead> reads = readsOf(steps.stream().flatMap(rules)).toList();
    return IntStream.range(0, steps.size()).mapToObj(step -> fieldsOf(step, reads)).toList();
  }

  private Model fieldsOf(int step, List<FieldRead> reads) {
    Set<List<String>> paths =
        reads.stream()
            .filter(field -> field.step() == step)
            .map(FieldRead::path)
            .collect(Collectors.toSet());
    return steps.get(step).spec().model().only(paths);
  }

  private StepCircuit circuitOf(int step) {
    // Sorted, so that parties who store the same rules in another order build the same circuit.
    List<Rule> rules =
        steps.get(step).proved().stream().sorted(Comparator.comparing(Rule::text)).toList();
    List<FieldRead> reads = readsOf(rules.stream()).filter(FieldRead::latest).toList();
    SortedMap<Integer, Model> opened = new TreeMap<>();
    reads.forEach(field -> opened.computeIfAbsent(field.step(), index -> fieldsOf(index, reads)));
    return new StepCircuit(step, steps.get(step).spec().repeatable(), rules, committed, opened);
  }

  private List<Integer> countWithinLimits() {
    List<Integer> counts = new ArrayList<>();
    int total = 0;
    for (StepCircuit circuit : circuits) {
      String name = steps.get(circuit.step()).spec().name();
      counts.add(
          circuit
              .blank()
              .constraintCount(MAX_STEP_CONSTRAINTS)
              .orElseThrow(() -> tooLarge(circuit, "step " + name, MAX_STEP_CONSTRAINTS)));
      total += counts.getLast();
      if (total > MAX_WORKFLOW_CONSTRAINTS) {
        throw tooLarge(circuit, "the workflow", MAX_WORKFLOW_CONSTRAINTS);
      }
    }
    return List.copyOf(counts);
  }

  private static CircuitTooLarge tooLarge(StepCircuit at, String what, int limit) {
    return new CircuitTooLarge(
        at.step(),
        "%s needs more than %d constraints: lower max_items, or let the rules read fewer fields"
            .formatted(what, limit));
  }

  private static Stream<FieldRead> readsOf(Stream<Rule> rules) {
    return rules.flatMap(rule -> rule.reads().stream());
  }
}
