package org.baseline.zk.process;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baseline.zk.record.Defaults;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.Violation;
import org.baseline.zk.rules.Scope;
import org.baseline.zk.step.Succession;

/** Finds the flaws of a workflow that do not lie in its expressions. */
final class StructureCheck {
  private static final int MOST_STEPS = 50;
  private static final int MOST_NAMES = 20;
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]{0,63}");
  private static final Set<FieldType> NO_SINGLE_VALUE = Set.of(FieldType.LIST, FieldType.OPAQUE);

  private final ProcessSpec spec;
  private final List<Flaw> flaws = new ArrayList<>();

  private StructureCheck(ProcessSpec spec) {
    this.spec = spec;
  }

  static List<Flaw> flawsIn(ProcessSpec spec) {
    if (spec.steps().isEmpty() || spec.steps().size() > MOST_STEPS) {
      return List.of(new Flaw(null, "steps", "a workflow has from 1 to " + MOST_STEPS + " steps"));
    }
    var check = new StructureCheck(spec);
    check.declarations();
    for (int step = 0; step < spec.steps().size(); step++) {
      check.model(step);
      check.roles(step);
      check.order(step);
      check.keys(step);
      check.token(step);
      check.postings(step);
    }
    return check.flaws;
  }

  private void declarations() {
    if (spec.roles().isEmpty()) {
      flaws.add(
          new Flaw(null, "roles", "a workflow of format 2 needs roles, such as [buyer, supplier]"));
    }
    names("roles", spec.roles());
    names("ledger", spec.ledger().stream().map(LedgerEntry::name).toList());
    names("uses", spec.uses().stream().map(Scope.Step::name).toList());
    for (LedgerEntry entry : spec.ledger()) {
      String part = "ledger." + entry.name();
      if (NO_SINGLE_VALUE.contains(entry.value().kind())) {
        flaws.add(
            new Flaw(
                null,
                part,
                part + " must be a string, integer, decimal, boolean, date or datetime"));
      } else if (entry.value().fallback() != null) {
        flaws.add(new Flaw(null, part, part + " is zero at first, and has no default"));
      } else {
        entry
            .model()
            .problems()
            .forEach(problem -> flaws.add(new Flaw(null, part, "ledger." + problem.message())));
      }
    }
    for (Scope.Step use : spec.uses()) {
      String part = "uses." + use.name();
      use.model()
          .problems()
          .forEach(
              problem -> flaws.add(new Flaw(null, part, "in " + part + ", " + problem.message())));
    }
  }

  private void names(String part, List<String> names) {
    if (names.size() > MOST_NAMES) {
      flaws.add(new Flaw(null, part, part + " may have at most " + MOST_NAMES + " names"));
    }
    var seen = new HashSet<String>();
    for (String name : names) {
      if (!NAME.matcher(name).matches()) {
        flaws.add(
            new Flaw(
                null,
                part,
                "in %s, \"%s\" is no name: use letters, digits and _".formatted(part, name)));
      } else if (!seen.add(name)) {
        flaws.add(new Flaw(null, part, part + " has " + name + " twice"));
      }
    }
  }

  private void model(int step) {
    Model model = spec.steps().get(step).model();
    List<Violation> problems = model.problems();
    (problems.isEmpty() ? Defaults.problemsIn(model) : problems)
        .forEach(problem -> refuse(step, "fields", "has a field at fault: " + problem.message()));
  }

  private void roles(int step) {
    Flow flow = spec.steps().get(step).flow();
    if (flow.by().isEmpty()) {
      refuse(step, "by", "needs by: the role that may propose it");
    }
    known(step, "by", flow.by());
    known(step, "participants", spec.participantsOf(step));
    flow.by().stream()
        .filter(role -> spec.roles().contains(role) && !spec.participantsOf(step).contains(role))
        .forEach(
            role ->
                refuse(
                    step,
                    "participants",
                    "is by " + role + ", who must then be among its participants"));
  }

  private void known(int step, String part, List<String> roles) {
    roles.stream()
        .filter(role -> !spec.roles().contains(role))
        .forEach(
            role ->
                refuse(
                    step,
                    part,
                    "names %s, which is no role; the roles are %s"
                        .formatted(role, String.join(", ", spec.roles()))));
  }

  private void order(int step) {
    StepGraph graph = spec.graph();
    String name = graph.names().get(step);
    Flow flow = spec.steps().get(step).flow();
    if (name.equals(Flow.START)) {
      refuse(step, "name", "needs another name, since start stands for no step");
    } else if (graph.names().subList(0, step).stream().anyMatch(name::equalsIgnoreCase)) {
      refuse(step, "name", "has the name of an earlier step");
    }
    for (String before : requireNonNullElse(flow.after(), List.<String>of())) {
      if (!before.equals(Flow.START) && !graph.names().contains(before)) {
        refuse(step, "after", "is after " + before + ", which is no step");
      }
    }
    graph.before().get(step).stream()
        .filter(
            before -> before != Succession.START && spec.steps().get(before).flow().ends() != null)
        .sorted()
        .forEach(
            before ->
                refuse(
                    step,
                    "after",
                    "would follow " + graph.names().get(before) + ", which ends the instance"));
    if (!graph.mayStillCome(Succession.START, step)) {
      refuse(step, "after", "cannot be reached from start");
    }
    if (flow.within() != null && flow.timeAllowed().isEmpty()) {
      refuse(
          step, "within", "needs a time such as 3d or 1h30m as its within, of at most 100 years");
    } else if (flow.within() != null && graph.before().get(step).equals(Set.of(Succession.START))) {
      refuse(step, "within", "follows no step, and so cannot be due after one");
    }
  }

  /** A token stands for one debt to one party, which no later step can take the place of. */
  private void token(int step) {
    Flow flow = spec.steps().get(step).flow();
    if (!flow.token()) {
      return;
    }
    if (flow.by().size() > 1) {
      refuse(
          step, "token", "has a token, and so needs exactly one role in by: the one who is owed");
    } else if (spec.roles().size() > 1 && flow.by().containsAll(spec.participantsOf(step))) {
      refuse(step, "token", "has a token, and so needs the one who owes among its participants");
    }
    if (flow.key() == null) {
      refuse(step, "token", "has a token, and so needs a key: the field with the record's number");
    }
    if (!flow.unique()) {
      refuse(step, "token", "has a token, and so needs unique: true, or a number could have two");
    }
    if (!spec.requiresFinality(step)) {
      refuse(step, "token", "has a token, and so needs require_finality: true");
    }
    // The Shield does not know these, so a record that broke one could be anchored and sold.
    if (spec.hasFinalityRule(step)) {
      refuse(step, "token", "has a token, and so can have no finality rule: make it a rule");
    }
  }

  private void keys(int step) {
    Flow flow = spec.steps().get(step).flow();
    if (flow.key() != null) {
      requireKeyField(step, "key", flow.key(), "its key");
    } else if (flow.unique()) {
      refuse(step, "unique", "is unique, and so needs a key");
    }
    String key = spec.key();
    if (key == null) {
      return;
    }
    if (spec.graph().mayFollow(Succession.START, step)) {
      requireKeyField(step, "fields", key, "the workflow's key");
    }
    spec.steps()
        .get(step)
        .model()
        .field(key)
        .filter(field -> field.kind() != spec.keyField().orElseThrow().kind())
        .ifPresent(
            _ ->
                refuse(
                    step,
                    "fields",
                    "gives the workflow's key " + key + " another type than an earlier step"));
    if (spec.steps().get(step).model().field(key).isPresent() && !isKeyVouchedFor(step)) {
      refuse(
          step,
          "participants",
          "has the workflow's key %s, and none but its proposer could tell a false one: add a participant that sees every first step, or leave the field out"
              .formatted(key));
    }
  }

  /** The key is compared in the clear, which only those who saw the first record can do. */
  private boolean isKeyVouchedFor(int step) {
    StepGraph graph = spec.graph();
    var knowing = new HashSet<>(spec.participantsOf(step));
    IntStream.range(0, spec.steps().size())
        .filter(first -> graph.mayFollow(Succession.START, first))
        .forEach(first -> knowing.retainAll(spec.participantsOf(first)));
    return graph.before().get(step).equals(Set.of(Succession.START))
        || knowing.containsAll(spec.participantsOf(step))
        || spec.steps().get(step).flow().by().stream()
            .allMatch(proposer -> knowing.stream().anyMatch(role -> !role.equals(proposer)));
  }

  private void requireKeyField(int step, String part, String name, String purpose) {
    if (spec.steps()
        .get(step)
        .model()
        .field(name)
        .filter(field -> field.required() && !NO_SINGLE_VALUE.contains(field.kind()))
        .isEmpty()) {
      refuse(
          step,
          part,
          "needs a required field %s with a single value, since that is %s"
              .formatted(name, purpose));
    }
  }

  private void postings(int index) {
    ProcessStep step = spec.steps().get(index);
    for (String name : new TreeSet<>(step.sets().keySet())) {
      var _ = entry(index, "sets." + name, name);
    }
    for (String name : new TreeSet<>(step.adds().keySet())) {
      String part = "adds." + name;
      if (step.sets().containsKey(name)) {
        refuse(index, part, "both adds to " + name + " and sets it");
      }
      entry(index, part, name)
          .map(entry -> entry.value().kind())
          .filter(kind -> kind != FieldType.INTEGER && kind != FieldType.DECIMAL)
          .ifPresent(
              _ -> refuse(index, part, "adds to " + name + ", which is no number: use sets"));
    }
  }

  private Optional<LedgerEntry> entry(int step, String part, String name) {
    Optional<LedgerEntry> entry =
        spec.ledger().stream().filter(each -> each.name().equals(name)).findFirst();
    if (entry.isEmpty()) {
      refuse(step, part, "changes " + name + ", which the ledger does not have");
    }
    return entry;
  }

  private void refuse(int step, String part, String complaint) {
    flaws.add(new Flaw(step, part, "step " + spec.steps().get(step).name() + " " + complaint));
  }
}
