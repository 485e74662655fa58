package org.baseline.workflow.execution;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.platform.Sha256;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Charter;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Queue;
import org.baseline.workflow.protocol.state.Recovery;
import org.baseline.workflow.protocol.state.Reminder;
import org.baseline.workflow.protocol.state.Termination;
import org.baseline.zk.process.ProcessState;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.State;
import org.jspecify.annotations.Nullable;

/** The row of an {@link Instance}, with its charter. Its lock orders all that happens to it. */
@Entity
@Table(name = "instance")
public class StoredInstance extends Owned {
  private static final int PACING_FORMAT = 1;

  /** What the protocol keeps of an instance beside its state. */
  record Pacing(
      int version,
      Queue queue,
      Reminder reminder,
      Recovery recovery,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Termination termination) {
    static final Pacing NONE =
        new Pacing(PACING_FORMAT, Queue.IDLE, Reminder.NONE, Recovery.NONE, null);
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
  private Instant clock;

  @Enumerated(EnumType.STRING)
  private InstanceStatus status;

  @Column(name = "updated_at")
  private Instant updatedAt;

  @Column(name = "prove_at")
  private @Nullable Instant proveAt;

  @Column(name = "remind_at")
  private @Nullable Instant remindAt;

  private @Nullable String pacing;

  private @Nullable String casting;

  @Column(name = "due_at")
  private @Nullable Instant dueAt;

  @Column(name = "wake_at")
  @SuppressWarnings("unused") // Read by a query.
  private @Nullable Instant wakeAt;

  protected StoredInstance() {}

  StoredInstance(UUID organizationId, Charter charter, List<Signer> signers, Instance opened) {
    super(organizationId, charter.instanceId().value());
    this.workflowId = charter.workflowId();
    this.workgroupId = charter.workgroupId();
    this.name = charter.name();
    this.description = charter.description();
    this.metadata = Json.writeOptional(charter.metadata());
    this.rosterVersion = charter.rosterVersion();
    this.casting = charter.casting() == null ? null : Json.write(charter.casting());
    this.signers = Json.write(signers);
    this.state = Json.write(opened.state());
    this.clock = opened.clock();
    this.status = opened.status();
    this.updatedAt = createdAt();
  }

  /** The two times are columns of their own, by which workers find the instance. */
  public Instance load() {
    Pacing kept = pacing == null ? Pacing.NONE : Json.read(pacing, Pacing.class);
    return new Instance(
        state(),
        clock,
        status,
        kept.queue().provableAt(proveAt),
        kept.reminder().at(remindAt),
        kept.recovery(),
        dueAt,
        kept.termination());
  }

  void store(Instance next, Instant now) {
    if (next.status() != status || !next.state().equals(state())) {
      updatedAt = now;
    }
    state = Json.write(next.state());
    clock = next.clock();
    status = next.status();
    proveAt = next.queue().proveAt();
    remindAt = next.reminder().dueAt();
    dueAt = next.dueAt();
    wakeAt = next.wakeAt();
    var kept =
        new Pacing(
            PACING_FORMAT,
            next.queue().provableAt(null),
            next.reminder().at(null),
            next.recovery(),
            next.termination());
    pacing = kept.equals(Pacing.NONE) ? null : Json.write(kept);
  }

  public Charter charter() {
    return new Charter(
        workflowId,
        workgroupId,
        name,
        description,
        Json.optionalTree(metadata),
        rosterVersion,
        state().secret(),
        casting().orElse(null));
  }

  /** Empty in format 1. */
  public Optional<Casting> casting() {
    return Optional.ofNullable(casting).map(text -> Json.read(text, Casting.class));
  }

  public Workflow.Heading headingUnder(Workflow prototype) {
    return new Workflow.Heading(
        name, description, prototype.heading().version(), Json.optionalTree(metadata));
  }

  public State state() {
    return casting == null
        ? Json.read(state, InstanceState.class)
        : Json.read(state, ProcessState.class);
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

  public UUID workgroupId() {
    return workgroupId;
  }

  public InstanceStatus status() {
    return status;
  }

  public Instant updatedAt() {
    return updatedAt;
  }
}
