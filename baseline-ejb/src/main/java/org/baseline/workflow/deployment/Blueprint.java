package org.baseline.workflow.deployment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.baseline.chain.contracts.ShieldTerms;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.registry.Roster;
import org.baseline.workflow.design.Flaws;
import org.baseline.workflow.design.ProcessTerms;
import org.baseline.workflow.design.StepDefinition;
import org.baseline.workflow.execution.Numbering;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.InstanceProcess;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.zk.groth16.OnDemand;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.UnsoundProcess;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.step.Circuits;
import org.baseline.zk.step.StepSpec;
import org.baseline.zk.step.WorkflowCircuits;

/** A definition that is fit to deploy, with the circuits that this node compiled from it. */
public record Blueprint(Definition definition, Circuits circuits) {

  /** Refuses, with every reason that it can find, a definition that could not run. */
  public static Blueprint compile(Definition definition) {
    int format = definition.circuitFormat();
    if (format != WorkflowCircuits.FORMAT && format != ProcessCircuits.FORMAT) {
      throw Refusal.invalid(
          "circuit_format", "this node cannot compile circuits of format " + format);
    }
    ProcessDefinition process = definition.process();
    if ((process != null) != (format == ProcessCircuits.FORMAT)) {
      throw Refusal.invalid("circuit_format", "a workflow has roles in format 2, and only there");
    }
    List<Refusal.Problem> problems = gapsIn(definition);
    if (!problems.isEmpty()) {
      throw new Refusal(ErrorCode.INVALID, problems);
    }
    return process == null ? compileFormat1(definition) : compileFormat2(definition, process);
  }

  private static Blueprint compileFormat2(Definition definition, ProcessDefinition process) {
    ProcessTerms terms = process.terms();
    terms.check();
    List<Model> models =
        definition.steps().stream()
            .map(step -> definition.modelOf(step).orElseThrow().processShape())
            .toList();
    try {
      return new Blueprint(
          definition,
          ProcessCircuits.compile(terms.spec(definition.steps(), models, process.usedModels())));
    } catch (UnsoundProcess e) {
      throw Flaws.refusalOf(e.flaws());
    }
  }

  private static Blueprint compileFormat1(Definition definition) {
    List<StepSpec> specs =
        definition.steps().stream()
            .map(step -> step.spec(definition.modelOf(step).orElseThrow().shape()))
            .toList();
    try {
      return new Blueprint(definition, WorkflowCircuits.compile(specs));
    } catch (RuleException e) {
      throw Refusal.invalid(
          path(e.step(), "constraints"),
          "workstep " + specs.get(e.step()).name() + ": " + e.getMessage());
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("worksteps", String.valueOf(e.getMessage()));
    }
  }

  private static List<Refusal.Problem> gapsIn(Definition definition) {
    List<StepDefinition> steps = definition.steps();
    if (steps.isEmpty()) {
      return List.of(new Refusal.Problem("the workflow has no worksteps", "worksteps"));
    }
    boolean format1 = definition.process() == null;
    var problems = new ArrayList<Refusal.Problem>();
    for (int i = 0; i < steps.size(); i++) {
      StepDefinition step = steps.get(i);
      UUID modelId = step.settings().modelId();
      if (format1 && step.needsFormat2()) {
        problems.add(problem(i, step, "format", "says what only format 2 has"));
      }
      if (!format1 && step.participants() != null) {
        problems.add(
            problem(
                i,
                step,
                "participants",
                "names its participants by address: give roles as its participants"));
      }
      if (format1 && !step.settings().namesProver()) {
        problems.add(problem(i, step, "metadata.prover", "has no metadata.prover"));
      }
      if (definition.modelOf(step).isEmpty()) {
        String complaint =
            modelId == null
                ? "has no metadata.mapping_model_id"
                : "names the model " + modelId + ", which no mapping of this workgroup has";
        problems.add(problem(i, step, "metadata.mapping_model_id", complaint));
      }
    }
    if (format1 && !steps.getLast().requireFinality()) {
      problems.add(
          problem(
              steps.size() - 1,
              steps.getLast(),
              "require_finality",
              "is the last and must require finality"));
    }
    return problems;
  }

  /** Of a definition of format 2, with a key for each circuit. */
  public ShieldTerms shieldTerms(List<VerifyingKey> keys) {
    return new ShieldTerms(
        keys,
        definition.digest(),
        Duration.ofSeconds(requireNonNull(definition.process()).noticeSeconds()));
  }

  /** Empty for format 1. */
  public Optional<ProcessSpec> process() {
    return circuits instanceof ProcessCircuits compiled
        ? Optional.of(compiled.spec())
        : Optional.empty();
  }

  /**
   * Whether a member may play a role of format 2. Unless the workflow names who may, a role that
   * takes a first step is the deployer's alone, and the others are anyone's.
   */
  public boolean mayPlay(String role, Address member, Address deployer) {
    ProcessSpec spec = process().orElseThrow();
    List<Address> named = requireNonNull(definition.process()).players().get(role);
    if (named != null) {
      return named.contains(member);
    }
    return spec.openingRoles().contains(role)
        ? member.equals(deployer)
        : spec.roles().contains(role);
  }

  /** Refuses participants who are not members, or whose step reads what they may not see. */
  void checkParticipants(Roster roster, List<Address> members) {
    var problems = new ArrayList<Refusal.Problem>();
    for (int i = 0; i < stepCount(); i++) {
      StepDefinition step = step(i);
      for (Address named : requireNonNullElse(step.participants(), members)) {
        if (!members.contains(named)) {
          problems.add(
              problem(i, step, "participants", "names " + named + ", who is not a member"));
          continue;
        }
        for (int read : earlierStepsReadBy(i)) {
          if (!step(read).admit(members).contains(named)) {
            String complaint =
                "has a rule that reads the record of %s, which its participant %s may not see"
                    .formatted(step(read).name(), roster.nameOf(named));
            problems.add(problem(i, step, "participants", complaint));
          }
        }
      }
      if (step.admit(members).isEmpty()) {
        problems.add(problem(i, step, "participants", "has no participants"));
      }
    }
    if (!problems.isEmpty()) {
      throw new Refusal(ErrorCode.INVALID, problems);
    }
  }

  /**
   * Who among the candidates takes part in a step. A member who joined after the deployment is left
   * out of an open step whose rules read a record that is closed to it.
   */
  public List<Address> participantsOf(int index, List<Address> candidates) {
    List<Address> admitted = candidates;
    for (int step : withAllThatItReads(index)) {
      admitted = step(step).admit(admitted);
    }
    return admitted;
  }

  /** Who sees a step's records in an instance of either format. */
  public List<Address> participantsOf(int index, StoredInstance instance) {
    return instance
        .casting()
        .map(casting -> processWith(casting).participantsOf(index))
        .orElseGet(() -> participantsOf(index, instance.parties()));
  }

  /** A workflow of format 2 as one instance runs it. */
  public InstanceProcess processWith(Casting casting) {
    return new InstanceProcess(definition.initialWorkflowId(), process().orElseThrow(), casting);
  }

  /** Empty for format 1. */
  public Optional<Numbering> numberingOf(int index) {
    return process().map(spec -> Numbering.of(spec, index, this::typeOf));
  }

  public boolean requiresFinality(int index) {
    return process()
        .map(spec -> spec.requiresFinality(index))
        .orElseGet(step(index)::requireFinality);
  }

  /** Whether the step's final records are receivables, each of which can have a token. */
  public boolean mintsToken(int step) {
    return process().filter(spec -> spec.steps().get(step).flow().token()).isPresent();
  }

  private Set<Integer> withAllThatItReads(int index) {
    var reached = new HashSet<>(Set.of(index));
    for (int step = index; step > 0; step--) {
      if (reached.contains(step)) {
        reached.addAll(earlierStepsReadBy(step));
      }
    }
    return reached;
  }

  /** Those who take part in any step. They sign every step. */
  public List<Address> partiesAmong(List<Address> members) {
    return IntStream.range(0, stepCount())
        .boxed()
        .flatMap(index -> participantsOf(index, members).stream())
        .distinct()
        .sorted()
        .toList();
  }

  public List<Integer> earlierStepsReadBy(int index) {
    return circuits.stepsReadBy(index).stream().filter(read -> read < index).sorted().toList();
  }

  List<ConstraintSystem> systems() {
    return new OnDemand<>(circuits.circuitCount(), circuits::system);
  }

  public int stepCount() {
    return definition.steps().size();
  }

  public StepDefinition step(int index) {
    return definition.steps().get(index);
  }

  public MappingModel model(int index) {
    return definition.modelOf(step(index)).orElseThrow();
  }

  /** Whether a client's text is this business id, as it is or as some step's key reads it. */
  public boolean mayMean(String text, String businessId) {
    return text.equals(businessId)
        || IntStream.range(0, stepCount())
            .anyMatch(index -> model(index).businessIdNamed(text).equals(businessId));
  }

  /** Those of this name, or whose model has this type. */
  public IntStream stepsTaking(String type) {
    return IntStream.range(0, stepCount())
        .filter(
            step ->
                type.equalsIgnoreCase(typeOf(step)) || type.equalsIgnoreCase(step(step).name()));
  }

  /** The kind of record that a step takes: its model's type, or else the step's name. */
  public String typeOf(int index) {
    return requireNonNullElse(model(index).type(), step(index).name());
  }

  private static Refusal.Problem problem(
      int index, StepDefinition step, String field, String complaint) {
    return new Refusal.Problem("workstep " + step.name() + " " + complaint, path(index, field));
  }

  private static String path(int index, String field) {
    return "worksteps[" + index + "]." + field;
  }
}
