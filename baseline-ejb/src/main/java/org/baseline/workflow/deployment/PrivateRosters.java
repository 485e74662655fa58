package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import org.baseline.platform.Refusal;
import org.baseline.registry.RosterTurningPrivate;
import org.baseline.registry.Workgroup;

/** Keeps deployments from showing the members of a private roster to each other. */
@ApplicationScoped
class PrivateRosters {
  @Inject DeploymentRepository deployments;

  /** The deployer and each member both ask. */
  static void requireFit(Deployment deployment, Workgroup workgroup) {
    if (!workgroup.hasPrivateRoster()) {
      return;
    }
    if (!deployment.deployer().equals(workgroup.founder())) {
      throw Refusal.forbidden(
          "the roster is private, so only its founder, %s, can deploy"
              .formatted(workgroup.roster().nameOf(workgroup.founder())));
    }
    ProcessDefinition process = deployment.definition().process();
    if (!deployment.isMemberByMember() || process == null) {
      throw Refusal.invalid(
          "format",
          "the roster is private, and a workflow of format 1 makes every member a party; use format 2");
    }
    process
        .players()
        .forEach(
            (role, players) -> {
              if (!players.stream().allMatch(workgroup.founder()::equals)) {
                throw Refusal.invalid(
                    "players." + role,
                    "the roster is private and every member reads the workflow, so players can name only the founder");
              }
            });
    if (workgroup.demandsSharedSetup()) {
      throw Refusal.conflict(
          "the roster is private, so the founder makes the keys alone, but config.setup demands a shared set-up");
    }
  }

  void refuseOverFormatOne(@Observes RosterTurningPrivate change) {
    if (!deployments.standing(change.organizationId(), change.workgroupId(), false).isEmpty()) {
      throw Refusal.conflict(
          "the roster stays open, since the workgroup has a workflow of format 1; found another workgroup");
    }
  }
}
