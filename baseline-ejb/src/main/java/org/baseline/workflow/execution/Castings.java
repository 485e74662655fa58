package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroup;
import org.baseline.workflow.deployment.Acceptance;
import org.baseline.workflow.deployment.Acceptances;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.zk.process.ProcessSpec;

/**
 * Makes the casting of an instance of format 2 that we open, and judges one that a partner made.
 */
@ApplicationScoped
class Castings {
  @Inject UsedRecords used;
  @Inject Acceptances acceptances;

  Casting make(Workgroup workgroup, LiveWorkflow workflow, OpeningTerms terms) {
    UUID organizationId = workgroup.organizationId();
    Address self = workgroup.ownAddress();
    Map<String, Address> roles = choiceFor(self, workgroup, workflow).fill(terms.parties());
    roles.forEach((role, member) -> requireNotRefused(workgroup, workflow, role, member));
    var casting =
        new Casting(
            self, roles, used.find(organizationId, workflow.blueprint(), roles, terms.uses()));
    Optional<String> objection = used.objectionTo(organizationId, casting);
    if (objection.isPresent()) {
      throw Refusal.invalid("uses", objection.get());
    }
    return casting;
  }

  Optional<String> objectionToOpening(Workgroup workgroup, LiveWorkflow workflow) {
    return choiceFor(workgroup.ownAddress(), workgroup, workflow).objectionToOpening();
  }

  /**
   * Refuses one that could not even be stored. Whether we go along with it is asked at its first
   * step.
   */
  void requireWhole(Casting casting, ProcessSpec spec) {
    if (!casting.roles().keySet().equals(Set.copyOf(spec.roles()))
        || Set.copyOf(casting.parties()).size() != spec.roles().size()
        || !casting.parties().contains(casting.opener())) {
      throw Refusal.invalid(
          "parties",
          "an instance needs a party of its own for each role, and its opener among them");
    }
  }

  /** Why this organization will not let the instance begin. */
  Optional<String> objectionTo(Casting casting, LockedInstance locked) {
    Workgroup workgroup = locked.workgroup();
    return choiceFor(casting.opener(), workgroup, locked.workflow())
        .objectionTo(casting.roles())
        .or(() -> workgroup.objectionToPlaying(casting.roleOf(locked.self()), casting.opener()))
        .or(() -> used.objectionTo(locked.organizationId(), casting));
  }

  /** Whether all that a request names is as the instance has it. */
  boolean isAsNamed(Casting casting, OpeningTerms terms, Workgroup workgroup) {
    return terms.parties().entrySet().stream()
            .allMatch(
                named ->
                    Optional.ofNullable(casting.roles().get(named.getKey()))
                        .filter(
                            party -> RoleChoice.means(named.getValue(), party, workgroup.roster()))
                        .isPresent())
        && terms.uses().entrySet().stream()
            .allMatch(
                named ->
                    Optional.ofNullable(casting.uses().get(named.getKey()))
                        .filter(
                            use -> used.means(workgroup.organizationId(), named.getValue(), use))
                        .isPresent());
  }

  /** One that has not answered may only be down, and finds the instance when it is back. */
  private void requireNotRefused(
      Workgroup workgroup, LiveWorkflow workflow, String role, Address member) {
    Acceptance acceptance =
        acceptances.of(
            workgroup.organizationId(), workflow.blueprint().definition().workflowId(), member);
    if (acceptance.is(Acceptance.Status.REFUSED)) {
      String message =
          workgroup.roster().nameOf(member) + " has refused this workflow: " + acceptance.reason();
      throw new Refusal(
          ErrorCode.CONFLICT, List.of(new Refusal.Problem(message, "parties." + role)));
    }
  }

  private static RoleChoice choiceFor(Address opener, Workgroup workgroup, LiveWorkflow workflow) {
    Blueprint blueprint = workflow.blueprint();
    return new RoleChoice(
        blueprint.process().orElseThrow(),
        workgroup.roster(),
        opener,
        (role, member) -> blueprint.mayPlay(role, member, workflow.deployer()));
  }
}
