package org.baseline.ceremony;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.registry.Roster;
import org.jspecify.annotations.Nullable;

/**
 * One organization's record of one phase of a shared set-up. The leader hands the stage to each
 * party in turn; when all have contributed, each verifies the outcome for itself.
 */
@Entity
@Table(name = "ceremony")
public class Ceremony extends Owned {
  enum Status {
    RUNNING,
    /** Verified; the leader is doing ahead of time what deployments would have to. */
    PREPARING,
    COMPLETE,
    FAILED
  }

  private static final int REASON_LENGTH = 1000;

  @Column(name = "workgroup_id")
  private UUID workgroupId;

  private Address leader;

  @Enumerated(EnumType.STRING)
  private Status status;

  private String plan;
  private @Nullable String stage;

  @Column(name = "phase_one_id")
  private @Nullable UUID phaseOneId;

  @Column(name = "in_advance")
  private boolean inAdvance;

  private @Nullable String reason;

  @Column(name = "updated_at")
  private Instant updatedAt;

  protected Ceremony() {}

  Ceremony(UUID organizationId, UUID id, Address leader, Plan plan) {
    super(organizationId, id);
    this.workgroupId = plan.workgroupId();
    this.leader = leader;
    this.status = Status.RUNNING;
    this.plan = Json.write(plan);
    this.updatedAt = createdAt();
  }

  void buildOn(Ceremony phaseOne) {
    phaseOneId = phaseOne.id();
  }

  void holdAmong(List<Address> volunteers) {
    plan = Json.write(plan().among(volunteers));
    updatedAt = now();
  }

  /** Of its leader's copy: the members have been asked, and the parties are not settled. */
  boolean isCallingTheRoll() {
    return isRunning() && phaseOneId == null && plan().phase() == 2 && plan().isVoluntary();
  }

  /** An admin asked for it, so no deployment is waiting and there is time to prepare. */
  void holdInAdvance() {
    inAdvance = true;
  }

  void reach(Stage next) {
    stage = Json.write(next);
    updatedAt = now();
  }

  void verified() {
    become(inAdvance ? Status.PREPARING : Status.COMPLETE);
  }

  void prepared() {
    become(Status.COMPLETE);
  }

  /** The reason may be a counterparty's text. */
  void fail(String why) {
    reason = why.substring(0, Math.min(why.length(), REASON_LENGTH)).replace('\0', ' ');
    become(Status.FAILED);
  }

  /** Who has yet to contribute, in turn: the leader first, as it has to draft the first stage. */
  List<Address> awaited(Roster roster) {
    List<Address> done = contributors();
    return plan().parties(roster).stream()
        .filter(party -> !done.contains(party))
        .sorted(Comparator.comparing(party -> !party.equals(leader)))
        .toList();
  }

  boolean isTurnOf(Address party, Roster roster) {
    return awaited(roster).indexOf(party) == 0;
  }

  List<Address> contributors() {
    return stage().map(Stage::contributors).orElse(List.of());
  }

  boolean isRunning() {
    return status == Status.RUNNING;
  }

  Status status() {
    return status;
  }

  UUID workgroupId() {
    return workgroupId;
  }

  Address leader() {
    return leader;
  }

  Plan plan() {
    return Json.read(plan, Plan.class);
  }

  /** Empty until the leader has drafted one. */
  Optional<Stage> stage() {
    return Optional.ofNullable(stage).map(text -> Json.read(text, Stage.class));
  }

  /** Known only to the leader of a phase 2. */
  @Nullable UUID phaseOneId() {
    return phaseOneId;
  }

  @Nullable String reason() {
    return reason;
  }

  Instant updatedAt() {
    return updatedAt;
  }

  private void become(Status next) {
    status = next;
    updatedAt = now();
  }
}
