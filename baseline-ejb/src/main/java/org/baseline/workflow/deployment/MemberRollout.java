package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.registry.FormatsChanged;
import org.baseline.registry.MembersChanged;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;

/**
 * The deployer's side of format 2: offers a workflow to each member, and keeps the answers. No
 * member waits for another, or hears of one. They need not compare their offers, since the Shield
 * that they sign for is bound to the definition and the keys.
 */
@ApplicationScoped
class MemberRollout implements MessageHandler<MemberVerdict>, JobHandler<MemberRollout.OfferTo> {
  @JobType(name = "offer-workflow")
  record OfferTo(UUID organizationId, UUID deploymentId, List<Address> members) implements Job {}

  private static final int REFUSALS_QUOTED = 3;

  @Inject WorkflowRepository workflows;
  @Inject DeploymentRepository deployments;
  @Inject MemberVerdicts verdicts;
  @Inject Workgroups workgroups;
  @Inject MemberFormats formats;
  @Inject Rollout rollout;
  @Inject Outbox outbox;
  @Inject Jobs jobs;
  @Inject Transactions transactions;

  /** One that has accepted only says so again, unless a restore has cost it the workflow. */
  void offerToAll(Deployment deployment) {
    List<Address> members = workgroupOf(deployment).counterparties();
    members.forEach(member -> verdicts.forgetRefusal(deployment, member));
    jobs.submit(new OfferTo(deployment.organizationId(), deployment.id(), members));
  }

  /** Also with no one new, since the member that was awaited may be gone. */
  void welcome(@Observes MembersChanged change) {
    UUID organizationId = change.organizationId();
    Address self = workgroups.get(organizationId, change.workgroupId()).ownAddress();
    for (Deployment deployment : deployments.standing(organizationId, change.workgroupId(), true)) {
      if (deployment.deployer().equals(self) && deployment.contracts().isPresent()) {
        change.joined().forEach(member -> verdicts.forgetRefusal(deployment, member));
        jobs.submit(new OfferTo(organizationId, deployment.id(), change.joined()));
      }
    }
  }

  void offerAfterUpgrade(@Observes FormatsChanged change) {
    UUID organizationId = change.organizationId();
    Stream.of(MemberFormats.TOO_OLD, MemberFormats.NO_TOKENS)
        .flatMap(reason -> verdicts.refusedFor(organizationId, change.partner(), reason).stream())
        .forEach(id -> jobs.submit(new OfferTo(organizationId, id, List.of(change.partner()))));
  }

  @Override
  public void handle(OfferTo job) {
    formats.readThoseInDoubt(job.organizationId(), job.members());
    transactions.inNewTransaction(
        () ->
            lockOwn(job.organizationId(), job.deploymentId())
                .filter(deployment -> !isDeprecated(deployment))
                .ifPresent(deployment -> offer(deployment, job.members())));
  }

  private void offer(Deployment deployment, List<Address> members) {
    UUID organizationId = deployment.organizationId();
    Workgroup workgroup = workgroupOf(deployment);
    if (!workgroup.roster().includes(workgroup.ownAddress())) {
      return;
    }
    var offer =
        new MemberOffer(
            deployment.id(),
            workgroup.rosterVersionToSend(),
            deployment.definition(),
            deployment.keys().orElseThrow(),
            deployment.contracts().orElseThrow());
    for (Address member : members.stream().filter(workgroup.counterparties()::contains).toList()) {
      Optional<String> objection = formats.objectionTo(deployment, member);
      if (objection.isEmpty()) {
        verdicts.forgetRefusal(deployment, member);
        outbox.send(organizationId, member, offer);
      } else {
        verdicts.put(deployment, member, objection.get());
      }
    }
    settle(deployment, workgroup);
  }

  @Override
  public void handle(Received<MemberVerdict> received) {
    MemberVerdict verdict = received.message();
    Address member = received.sender();
    lockOwn(received.organizationId(), verdict.deploymentId())
        .ifPresent(
            deployment -> {
              Workgroup workgroup = workgroupOf(deployment);
              workgroup.requireMember(member);
              verdicts.put(deployment, member, verdict.refusal());
              if (verdict.refusal() == null && isDeprecated(deployment)) {
                outbox.send(
                    deployment.organizationId(),
                    member,
                    new Deprecations.Notice(deployment.workflowId()));
              }
              settle(deployment, workgroup);
            });
  }

  /** If all refuse, no one has it, so the author can have the draft back. */
  private void settle(Deployment deployment, Workgroup workgroup) {
    if (!deployment.isPending()) {
      return;
    }
    List<Acceptance> answers = verdicts.of(deployment, workgroup.counterparties());
    if (answers.isEmpty()
        || answers.stream().anyMatch(each -> each.is(Acceptance.Status.ACCEPTED))) {
      rollout.goLive(deployment, workgroup);
    } else if (answers.stream().allMatch(each -> each.is(Acceptance.Status.REFUSED))) {
      rollout.refuse(
          deployment,
          answers.stream()
                  .limit(REFUSALS_QUOTED)
                  .map(
                      each ->
                          workgroup.roster().nameOf(each.member())
                              + " refused it: "
                              + each.reason())
                  .collect(Collectors.joining("; "))
              + (answers.size() > REFUSALS_QUOTED ? "; so did all the others" : ""));
    }
  }

  /** If it is ours, has been published and has not failed. */
  private Optional<Deployment> lockOwn(UUID organizationId, UUID deploymentId) {
    return rollout
        .lock(organizationId, deploymentId)
        .filter(each -> each.isMemberByMember() && each.contracts().isPresent())
        .filter(each -> each.isPending() || each.isLive())
        .filter(each -> each.deployer().equals(workgroupOf(each).ownAddress()));
  }

  private boolean isDeprecated(Deployment deployment) {
    return workflows.get(deployment.organizationId(), deployment.workflowId()).status()
        == Workflow.Status.DEPRECATED;
  }

  private Workgroup workgroupOf(Deployment deployment) {
    return workgroups.get(deployment.organizationId(), deployment.workgroupId());
  }
}
