package org.baseline.workflow.execution;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.platform.Sha256;
import org.baseline.workflow.design.Workflow;
import org.baseline.zk.step.InstanceState;
import org.jspecify.annotations.Nullable;

/**
 * One run of a deployed workflow, such as one order on its way to being paid. It holds the latest
 * state that all its parties have signed, and its row lock orders all that happens to it.
 */
@Entity
@Table(name = "instance")
public class Instance extends Owned {
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

  /** Where an instance, or one of its steps, stands. */
  public enum Status {
    INIT,
    RUNNING,
    COMPLETED,
    FAILED
  }

  @Column(name = "workflow_id")
  private UUID workflowId;

  @Column(name = "workgroup_id")
  private UUID workgroupId;

  private String name;
  private @Nullable String description;
  private @Nullable String metadata;

  @Column(name = "roster_version")
  private int rosterVersion;

  private String signers;
  private String state;

  /** When the latest agreed execution was proposed. */
  private Instant clock;

  @Enumerated(EnumType.STRING)
  private Status status;

  @Column(name = "updated_at")
  private Instant updatedAt;

  protected Instance() {}

  Instance(UUID organizationId, Charter charter, List<Signer> signers, InstanceState initial) {
    super(organizationId, charter.instanceId());
    this.workflowId = charter.workflowId();
    this.workgroupId = charter.workgroupId();
    this.name = charter.name();
    this.description = charter.description();
    this.metadata = Json.writeOptional(charter.metadata());
    this.rosterVersion = charter.rosterVersion();
    this.signers = Json.write(signers);
    this.state = Json.write(initial);
    this.clock = Instant.EPOCH;
    this.status = Status.INIT;
    this.updatedAt = now();
  }

  void advance(int step, Claim agreed) {
    state = Json.write(state().after(step, agreed.recordCommitment()));
    clock = agreed.proposedAt();
    updatedAt = now();
  }

  /** The time to put on a proposal: ours, unless the last proposer's clock was ahead of it. */
  Instant nextProposalTime() {
    return Collections.max(List.of(now().truncatedTo(ChronoUnit.MILLIS), clock.plusMillis(1)));
  }

  /** Whether another party's proposal may bear this time. */
  boolean admits(Instant proposedAt) {
    return proposedAt.equals(proposedAt.truncatedTo(ChronoUnit.MILLIS))
        && proposedAt.isAfter(clock)
        && proposedAt.isBefore(now().plus(CLOCK_SKEW));
  }

  void become(Status next) {
    status = next;
    updatedAt = now();
  }

  public Charter charter() {
    return new Charter(
        workflowId,
        workgroupId,
        name,
        description,
        Json.optionalTree(metadata),
        rosterVersion,
        state().secret());
  }

  public Workflow.Heading headingUnder(Workflow prototype) {
    return new Workflow.Heading(
        name, description, prototype.heading().version(), Json.optionalTree(metadata));
  }

  public InstanceState state() {
    return Json.read(state, InstanceState.class);
  }

  List<Signer> signers() {
    return Json.readList(signers, Signer.class);
  }

  public List<Address> parties() {
    return signers().stream().map(Signer::party).toList();
  }

  /** The id of this instance's run of a workstep; every party derives the same. */
  public UUID idOfStep(UUID workstepId) {
    return Sha256.uuid(id(), workstepId.toString());
  }

  public UUID workflowId() {
    return workflowId;
  }

  UUID workgroupId() {
    return workgroupId;
  }

  public Status status() {
    return status;
  }

  public Instant updatedAt() {
    return updatedAt;
  }
}
