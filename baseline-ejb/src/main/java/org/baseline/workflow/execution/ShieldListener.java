package org.baseline.workflow.execution;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.baseline.chain.anchoring.AnchorFailed;
import org.baseline.chain.contracts.InstanceStanding;
import org.baseline.chain.contracts.Shields;
import org.baseline.chain.following.LeafChanged;
import org.baseline.chain.following.Leaves;
import org.baseline.chain.notice.NoticeChanged;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.SeenNotice;
import org.baseline.zk.field.Fr;

/**
 * Tells instances what the chain says. It reads each one's head before it takes that one's lock.
 */
@ApplicationScoped
class ShieldListener implements JobHandler<ShieldListener.ReadHead> {
  @JobType(name = "read-head")
  record ReadHead(UUID organizationId, UUID instanceId) implements Job {}

  @Inject DueInstances due;
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject InstanceWriter writer;
  @Inject LiveWorkflows live;
  @Inject Shields shields;
  @Inject Leaves leaves;
  @Inject Transactions transactions;
  @Inject Clock clock;

  void onLeaves(@Observes LeafChanged change) {
    var reads = new HashMap<InstanceKey, Input>();
    for (DueInstances.Holder holder : due.holding(change.commitments())) {
      if (shieldOf(holder.key(), holder.workflowId()).equals(change.shield())) {
        reads.put(
            holder.key(),
            read(holder.key(), holder.workflowId(), holder.signersDigest(), holder.states()));
      }
    }
    if (reads.size() > 1) {
      transactions.inNewTransaction(() -> applyToThoseFree(reads, change)).forEach(reads::remove);
    }
    reads.forEach(this::apply);
  }

  @Override
  public void handle(ReadHead job) {
    readAndApply(new InstanceKey(job.organizationId(), job.instanceId()));
  }

  void onNotice(@Observes NoticeChanged change) {
    due.signedBy(change.signersDigest()).forEach(this::readAndApply);
  }

  void onFailure(@Observes AnchorFailed failure) {
    var id = new ExecutionId(failure.reference());
    executions
        .find(failure.organizationId(), id)
        .ifPresent(
            execution ->
                writer.apply(
                    new InstanceKey(failure.organizationId(), execution.instanceId().value()),
                    new Input.AnchorRefused(id, failure.reason())));
  }

  /**
   * One commit serves a batch. It waits for no lock while it holds others, so it cannot deadlock.
   */
  private List<InstanceKey> applyToThoseFree(Map<InstanceKey, Input> reads, LeafChanged change) {
    var done = new ArrayList<InstanceKey>();
    reads.keySet().stream()
        .collect(
            Collectors.groupingBy(
                InstanceKey::organizationId,
                Collectors.mapping(InstanceKey::instanceId, Collectors.toList())))
        .forEach(
            (organizationId, ids) -> {
              List<StoredInstance> locked = due.lockThoseFree(organizationId, ids);
              // After the locks, or what another has since stored could be undone by an older
              // reading.
              leaves.readAhead(change.shield(), change.commitments());
              writer.applyToEach(locked, key -> requireNonNull(reads.get(key)));
              locked.forEach(instance -> done.add(InstanceKey.of(instance)));
            });
    return done;
  }

  private void apply(InstanceKey key, Input read) {
    transactions.inNewTransaction(() -> writer.apply(key, read));
  }

  private void readAndApply(InstanceKey key) {
    StoredInstance instance = instances.get(key.organizationId(), key.instanceId());
    apply(key, read(key, instance.workflowId(), instance.state().signersDigest(), List.of()));
  }

  private Input read(InstanceKey key, UUID workflowId, Fr signersDigest, List<Fr> changed) {
    LiveWorkflow workflow = live.get(key.organizationId(), workflowId);
    Address shield = workflow.contracts().shield();
    Instant before = clock.instant();
    if (workflow.blueprint().process().isEmpty()) {
      return new Input.ShieldRead(shields.head(shield, signersDigest), before, changed, null);
    }
    InstanceStanding standing = shields.standing(shield, signersDigest);
    SeenNotice notice =
        standing
            .notice()
            .map(
                given ->
                    new SeenNotice(
                        partyBehind(given.signer(), key), given.endsAt(), given.isOver()))
            .orElse(null);
    return new Input.ShieldRead(standing.head(), before, changed, notice);
  }

  /** The Shield takes notice only from a signer of the instance. */
  private Address partyBehind(Address oneTimeAddress, InstanceKey key) {
    return instances.get(key.organizationId(), key.instanceId()).signers().stream()
        .filter(signer -> signer.oneTimeAddress().equals(oneTimeAddress))
        .findFirst()
        .orElseThrow()
        .party();
  }

  private Address shieldOf(InstanceKey key, UUID workflowId) {
    return live.get(key.organizationId(), workflowId).contracts().shield();
  }
}
