package org.baseline.workflow.design;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baseline.zk.process.Flaw;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.process.StepGraph;
import org.baseline.zk.process.UnsoundProcess;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.Rule;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.rules.Scope;
import org.baseline.zk.step.Succession;

/**
 * Judges a workflow of format 2 that is still being written. A gap that a later change may fill is
 * no flaw yet: a step that {@code after} names, a model, {@code by}, or the workflow that it uses.
 * Deploying refuses those, and so too a missing key field and a record that a role may not see.
 *
 * @param modelless the records with no model yet, as rules name them: {@code steps.order}
 */
record ProcessDraft(ProcessSpec spec, Set<String> modelless) {
  private static final List<String> ANYONE = List.of("anyone");
  private static final Model NO_FIELDS = new Model(List.of());
  private static final Pattern RECORD =
      Pattern.compile("\\b(?:(steps|uses)\\s*\\.\\s*`?(\\w+)|previous\\b)");

  /** What no later addition could put right. */
  List<Flaw> flaws() {
    var flaws = new ArrayList<>(structuralFlaws());
    if (!spec.steps().isEmpty()) {
      ProcessCircuits.flawsIn(judgeable(flaws::add)).stream()
          .filter(flaw -> flaw.rule() != null && !flaw.rule().isTooLarge())
          .forEach(flaws::add);
    }
    return flaws;
  }

  /** Why it is too large to be deployed, if it is. What is wrong counts for nothing. */
  Optional<String> excess() {
    if (spec.steps().isEmpty()) {
      return Optional.empty();
    }
    ProcessSpec measurable = measurable();
    List<Flaw> flaws = ProcessCircuits.flawsIn(measurable);
    if (!flaws.isEmpty()) {
      return flaws.stream()
          .filter(flaw -> flaw.rule() != null || flaw.part().equals("rules"))
          .map(Flaw::message)
          .findFirst();
    }
    try {
      var _ = ProcessCircuits.compile(measurable);
      return Optional.empty();
    } catch (UnsoundProcess tooLarge) {
      return Optional.ofNullable(tooLarge.getMessage());
    }
  }

  /** The order, the models and those expressions that have a meaning, which compile if they fit. */
  ProcessSpec measurable() {
    ProcessSpec judgeable = judgeable(_ -> {});
    List<Flaw> flaws = ProcessCircuits.flawsIn(judgeable);
    return keeping(
        judgeable,
        (step, text) ->
            flaws.stream()
                .map(Flaw::rule)
                .filter(Objects::nonNull)
                .noneMatch(
                    wrong ->
                        !wrong.isTooLarge()
                            && wrong.step() == step
                            && wrong.expression().equals(text)));
  }

  /** Whether only the syntax of an expression can be checked so far. */
  boolean postpones(int step, String expression) {
    StepGraph graph = spec.graph();
    if (modelless.contains(labelOf(graph.names().get(step)))) {
      return true;
    }
    boolean incomplete = !awaitedSteps().isEmpty();
    if (incomplete && !graph.mayStillCome(Succession.START, step)) {
      return true;
    }
    for (Matcher read = RECORD.matcher(expression); read.find(); ) {
      String label =
          read.group(1) == null
              ? labelOf(graph.names().get(step))
              : read.group(1) + "." + read.group(2);
      if (modelless.contains(label)
          || (incomplete && label.startsWith("steps.") && !mayPrecede(label, step, graph))) {
        return true;
      }
    }
    return false;
  }

  /** What follows {@code has(} in a rule that asks for the step. */
  static String labelOf(String step) {
    return "steps." + new Scope.Step(step, NO_FIELDS).identifier();
  }

  /** The same workflow with only some of its expressions. */
  static ProcessSpec keeping(ProcessSpec whole, BiPredicate<Integer, String> kept) {
    var steps = new ArrayList<ProcessStep>();
    for (ProcessStep step : whole.steps()) {
      int index = steps.size();
      steps.add(
          new ProcessStep(
              step.name(),
              step.model(),
              step.flow(),
              step.requiresFinality(),
              step.rules().stream().filter(rule -> kept.test(index, rule.text())).toList(),
              only(step.adds(), (_, text) -> kept.test(index, text)),
              only(step.sets(), (_, text) -> kept.test(index, text))));
    }
    return new ProcessSpec(whole.roles(), whole.key(), whole.ledger(), whole.uses(), steps);
  }

  private static boolean mayPrecede(String label, int step, StepGraph graph) {
    return IntStream.range(0, graph.names().size())
        .anyMatch(
            other ->
                labelOf(graph.names().get(other)).equals(label)
                    && graph.mayStillCome(Succession.START, other)
                    && graph.mayStillCome(other, step));
  }

  /** The names in any {@code after} that no step has yet. */
  private List<String> awaitedSteps() {
    List<String> names = spec.graph().names();
    return spec.steps().stream()
        .flatMap(step -> requireNonNullElse(step.flow().after(), List.<String>of()).stream())
        .filter(name -> !name.equals(Flow.START) && !names.contains(name))
        .distinct()
        .toList();
  }

  /** Found with each gap filled in the most favourable way. */
  private List<Flaw> structuralFlaws() {
    var steps = new ArrayList<>(spec.steps().stream().map(this::withGapsFilled).toList());
    List<String> roles = spec.roles().isEmpty() ? ANYONE : spec.roles();
    List<String> awaited = steps.isEmpty() ? List.of("first") : awaitedSteps();
    for (String name : awaited) {
      var first = new Flow(roles, null, List.of(Flow.START), null, null, null, false);
      steps.add(new ProcessStep(name, NO_FIELDS, first, true, List.of(), Map.of(), Map.of()));
    }
    return ProcessCircuits.flawsIn(new ProcessSpec(roles, null, spec.ledger(), spec.uses(), steps))
        .stream()
        .filter(flaw -> flaw.rule() == null && !flaw.part().equals("rules"))
        .filter(flaw -> flaw.step() == null || flaw.step() < spec.steps().size())
        .filter(flaw -> !isLeftToDeployment(flaw))
        .toList();
  }

  /**
   * A step whose proposers are all among its participants has only one flaw there: what they see.
   */
  private boolean isLeftToDeployment(Flaw flaw) {
    if (flaw.step() == null || !flaw.part().equals("participants")) {
      return false;
    }
    List<String> participants = spec.participantsOf(flaw.step());
    return spec.roles().containsAll(participants)
        && participants.containsAll(spec.steps().get(flaw.step()).flow().by());
  }

  private ProcessStep withGapsFilled(ProcessStep step) {
    Flow flow = step.flow();
    List<String> participants = spec.roles().isEmpty() ? null : flow.participants();
    List<String> by = flow.by();
    if (spec.roles().isEmpty()) {
      by = ANYONE;
    } else if (by.isEmpty()) {
      by = requireNonNullElse(participants, spec.roles());
    }
    Model model =
        flow.key() != null && modelless.contains(labelOf(step.name()))
            ? new Model(List.of(Field.of(flow.key(), "string")))
            : step.model();
    return new ProcessStep(
        step.name(),
        model,
        new Flow(
            by,
            participants,
            flow.after(),
            flow.ends(),
            flow.within(),
            flow.key(),
            flow.unique(),
            flow.token() && !flow.by().isEmpty()),
        true,
        List.of(),
        step.adds(),
        step.sets());
  }

  /**
   * Only what expressions depend on, so that no other flaw keeps them from being read. A step that
   * is cut off from the start stands beside the others: more ways to a step can only make fewer
   * steps sure to have run before it, so no rule is refused that the whole would accept.
   */
  private ProcessSpec judgeable(Consumer<Flaw> syntaxErrors) {
    StepGraph graph = spec.graph();
    IntPredicate reached =
        step -> step == Succession.START || graph.mayStillCome(Succession.START, step);
    var steps = new ArrayList<ProcessStep>();
    for (ProcessStep step : spec.steps()) {
      List<String> after =
          graph.before().get(steps.size()).stream()
              .filter(reached::test)
              .sorted()
              .map(before -> before == Succession.START ? Flow.START : graph.names().get(before))
              .toList();
      var flow =
          new Flow(
              ANYONE, null, after.isEmpty() ? List.of(Flow.START) : after, null, null, null, false);
      steps.add(
          new ProcessStep(
              step.name(),
              step.model().problems().isEmpty() ? step.model() : NO_FIELDS,
              flow,
              true,
              step.rules(),
              only(step.adds(), (entry, _) -> isInLedger(entry)),
              only(step.sets(), (entry, _) -> isInLedger(entry))));
    }
    return keeping(
        new ProcessSpec(ANYONE, null, spec.ledger(), spec.uses(), steps),
        (step, text) -> {
          if (postpones(step, text)) {
            syntaxErrorIn(step, text).ifPresent(syntaxErrors);
            return false;
          }
          return reached.test(step);
        });
  }

  private Optional<Flaw> syntaxErrorIn(int step, String text) {
    try {
      Rule.checkSyntax(text);
      return Optional.empty();
    } catch (RuleException e) {
      String message =
          "in step %s, %s: %s".formatted(spec.steps().get(step).name(), text, e.getMessage());
      return Optional.of(new Flaw(step, "rules", message, e));
    }
  }

  private boolean isInLedger(String name) {
    return spec.ledger().stream().anyMatch(entry -> entry.name().equals(name));
  }

  private static Map<String, String> only(
      Map<String, String> postings, BiPredicate<String, String> kept) {
    var some = new HashMap<>(postings);
    some.entrySet().removeIf(each -> !kept.test(each.getKey(), each.getValue()));
    return some;
  }
}
