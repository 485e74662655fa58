package org.baseline.workflow.query;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.registry.Member;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.zk.process.LedgerEntry;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.step.Succession;
import org.jspecify.annotations.Nullable;

/**
 * Looks up the names in a question. One that means nothing is refused, since an empty list would
 * say that no invoice is open.
 */
@ApplicationScoped
class InstanceQuestions {
  /** A deployed workflow, and this organization's address in its workgroup. */
  private record Scope(UUID workflowId, Blueprint blueprint, Address self) {}

  @Inject Workgroups workgroups;
  @Inject WorkflowRepository workflows;
  @Inject LiveWorkflows live;

  /** Names are looked for in the workgroup and the prototype, where those are given. */
  List<InstanceCondition> conditionsOf(
      UUID organizationId,
      @Nullable UUID workgroupId,
      @Nullable UUID prototypeId,
      InstanceQuestion question) {
    Supplier<List<Workgroup>> groups =
        () ->
            workgroups.all(organizationId).stream()
                .filter(group -> workgroupId == null || workgroupId.equals(group.id()))
                .toList();
    var conditions = new ArrayList<InstanceCondition>();
    if (!question.statuses().isEmpty()) {
      conditions.add(new InstanceCondition.HasStatus(question.statuses()));
    }
    if (question.overdue() != null) {
      var overdue = EnumSet.of(InstanceStatus.OVERDUE);
      conditions.add(
          new InstanceCondition.HasStatus(
              question.overdue() ? overdue : EnumSet.complementOf(overdue)));
    }
    if (question.partner() != null) {
      conditions.add(new InstanceCondition.HasParty(partner(question.partner(), groups.get())));
    }
    if (question.waitingFor() != null) {
      conditions.add(waitingFor(question.waitingFor(), scopes(groups.get(), prototypeId)));
    }
    if (question.ledger() != null) {
      conditions.add(
          notZero(question.ledger(), question.ledgerKey(), scopes(groups.get(), prototypeId)));
    }
    return conditions;
  }

  private List<Scope> scopes(List<Workgroup> groups, @Nullable UUID prototypeId) {
    var scopes = new ArrayList<Scope>();
    for (Workgroup group : groups) {
      for (Workflow workflow : workflows.live(group.organizationId(), group.id())) {
        if (prototypeId == null || prototypeId.equals(workflow.id())) {
          Blueprint blueprint = live.get(group.organizationId(), workflow.id()).blueprint();
          scopes.add(new Scope(workflow.id(), blueprint, group.ownAddress()));
        }
      }
    }
    return scopes;
  }

  /** One who has left still has instances. */
  private static Address partner(String text, List<Workgroup> groups) {
    List<Address> found =
        groups.stream()
            .flatMap(group -> group.roster().terms().stream())
            .filter(member -> member.isCalled(text))
            .map(Member::address)
            .distinct()
            .toList();
    if (found.size() != 1) {
      throw Refusal.invalid(
          "partner",
          found.isEmpty()
              ? "no member of a workgroup is " + text
              : "%d members are %s; name the partner by its address".formatted(found.size(), text));
    }
    return found.getFirst();
  }

  private static InstanceCondition waitingFor(String step, List<Scope> scopes) {
    var lastSteps = new LinkedHashMap<UUID, List<Integer>>();
    for (Scope scope : scopes) {
      Blueprint blueprint = scope.blueprint();
      List<Integer> wanted = blueprint.stepsTaking(step).boxed().toList();
      Succession order = blueprint.circuits().order();
      if (!wanted.isEmpty()) {
        lastSteps.put(
            scope.workflowId(),
            IntStream.range(Succession.START, blueprint.stepCount())
                .filter(last -> !Collections.disjoint(order.after(last), wanted))
                .boxed()
                .toList());
      }
    }
    if (lastSteps.isEmpty()) {
      throw Refusal.invalid("waiting_for", "no deployed workflow has a step " + step);
    }
    return new InstanceCondition.GoesOnAfter(lastSteps);
  }

  private static InstanceCondition notZero(String name, @Nullable String key, List<Scope> scopes) {
    var entries = new ArrayList<InstanceCondition.Entry>();
    for (Scope scope : scopes) {
      scope
          .blueprint()
          .process()
          .ifPresent(
              spec ->
                  spec.ledger().stream()
                      .filter(entry -> entry.name().equals(name))
                      .forEach(entry -> entries.add(entryOf(scope, spec, entry))));
    }
    if (entries.isEmpty()) {
      throw Refusal.invalid("ledger", "no deployed workflow has a ledger entry " + name);
    }
    if (key != null && entries.stream().noneMatch(InstanceCondition.Entry::byKey)) {
      throw Refusal.invalid("ledger_key", "the ledger entry " + name + " has no keys");
    }
    return new InstanceCondition.NotZero(name, key, entries);
  }

  /** A role sees an entry if it sees every step that writes it. */
  private static InstanceCondition.Entry entryOf(Scope scope, ProcessSpec spec, LedgerEntry entry) {
    List<Integer> writers = spec.writersOf(entry);
    return new InstanceCondition.Entry(
        scope.workflowId(),
        writers,
        spec.roles().stream()
            .filter(role -> writers.stream().allMatch(it -> spec.participantsOf(it).contains(role)))
            .toList(),
        scope.self(),
        entry.isByKey(),
        new LedgerEntry(entry.value(), null).shown(null));
  }
}
