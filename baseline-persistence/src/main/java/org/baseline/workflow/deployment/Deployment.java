package org.baseline.workflow.deployment;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.ceremony.Transcripts;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.platform.Sha256;
import org.baseline.registry.Member;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroup;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.CanonicalJson;
import org.baseline.zk.step.Circuits;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to put a workflow into service. In format 1 it succeeds when every member has
 * accepted it; in format 2, with each member as that one accepts.
 */
@Entity
@Table(name = "deployment")
public class Deployment extends Owned {
  enum Status {
    PENDING,
    LIVE,
    FAILED
  }

  /**
   * The names under which what a set-up made is stored.
   *
   * @param provingKeys one for each circuit
   * @param transcripts null if the deployer made them alone
   */
  public record Keys(String powers, List<String> provingKeys, @Nullable Transcripts transcripts) {
    /** A one-party set-up has no transcript but what it made. */
    Setup setup(Address deployer) {
      if (transcripts == null) {
        return new Setup(
            Setup.Kind.SINGLE, Sha256.hex(String.join(" ", artifacts())), List.of(deployer));
      }
      List<Address> contributors = transcripts.contributors();
      return new Setup(
          contributors.size() > 1 ? Setup.Kind.SHARED : Setup.Kind.SINGLE,
          transcripts.hash(),
          contributors);
    }

    List<String> artifacts() {
      return Stream.concat(Stream.of(powers), provingKeys.stream()).toList();
    }
  }

  /** Where the workflow's contracts stand, and since which block. */
  public record Contracts(long chainId, Address shield, Address verifier, long block) {}

  @Column(name = "workflow_id")
  private UUID workflowId;

  @Column(name = "workgroup_id")
  private UUID workgroupId;

  private Address deployer;

  @Enumerated(EnumType.STRING)
  private Status status;

  @Column(name = "roster_version")
  private int rosterVersion;

  private String definition;
  private @Nullable String keys;
  private @Nullable String setup;
  private @Nullable String contracts;

  /** Set once this organization has accepted it. */
  @SuppressWarnings("unused") // Read by a query.
  private @Nullable Address shield;

  @Column(name = "accepted_by")
  private String acceptedBy;

  @Column(name = "member_by_member")
  private boolean memberByMember;

  protected Deployment() {}

  Deployment(
      UUID organizationId, UUID id, Address deployer, int rosterVersion, Definition definition) {
    super(organizationId, id);
    this.workflowId = definition.workflowId();
    this.workgroupId = definition.workgroupId();
    this.deployer = deployer;
    this.status = Status.PENDING;
    this.rosterVersion = rosterVersion;
    this.definition = Json.write(definition);
    this.acceptedBy = Json.write(List.of());
  }

  /** It has no parties, so it names no version of the roster. */
  static Deployment memberByMember(
      UUID organizationId, UUID id, Address deployer, Definition definition) {
    var deployment = new Deployment(organizationId, id, deployer, 0, definition);
    deployment.memberByMember = true;
    return deployment;
  }

  public boolean isMemberByMember() {
    return memberByMember;
  }

  /** This organization had refused it, and has been offered it again. */
  void reopen() {
    status = Status.PENDING;
    shield = null;
  }

  void useKeys(Keys made) {
    keys = Json.write(made);
  }

  void trustKeys() {
    setup = Json.write(keys().orElseThrow().setup(deployer));
  }

  void useContracts(Contracts deployed) {
    contracts = Json.write(deployed);
  }

  void holdShield() {
    shield = contracts().orElseThrow().shield();
  }

  void acceptedBy(Address party) {
    acceptedBy =
        Json.write(Stream.concat(acceptors().stream(), Stream.of(party)).distinct().toList());
  }

  void goLive() {
    status = Status.LIVE;
  }

  void fail() {
    status = Status.FAILED;
  }

  /** The members at the time it began. Those who join later are not waited for. */
  List<Address> parties(Roster roster) {
    return roster.membersAt(rosterVersion).stream().map(Member::address).toList();
  }

  /** Who has yet to accept. A party that was removed meanwhile no longer counts. */
  public List<Address> awaited(Workgroup workgroup) {
    Roster roster = workgroup.roster();
    List<Address> accepted = acceptors();
    return Stream.concat(
            parties(roster).stream().filter(roster::includes), Stream.of(workgroup.ownAddress()))
        .distinct()
        .filter(party -> !accepted.contains(party))
        .toList();
  }

  List<Address> acceptors() {
    return Json.readList(acceptedBy, Address.class);
  }

  public boolean isPending() {
    return status == Status.PENDING;
  }

  public boolean isLive() {
    return status == Status.LIVE;
  }

  UUID workflowId() {
    return workflowId;
  }

  UUID workgroupId() {
    return workgroupId;
  }

  public Address deployer() {
    return deployer;
  }

  int rosterVersion() {
    return rosterVersion;
  }

  public Definition definition() {
    return Json.read(definition, Definition.class);
  }

  /** A digest of all that its offer says. */
  Fr terms() {
    List<Object> parts = List.of(deployer, rosterVersion, definition(), keys(), contracts());
    return CanonicalJson.digest(Json.MAPPER.valueToTree(parts));
  }

  public Optional<Keys> keys() {
    return Optional.ofNullable(keys).map(text -> Json.read(text, Keys.class));
  }

  /** Empty until this organization has accepted the keys. */
  public Optional<Setup> setup() {
    return Optional.ofNullable(setup).map(text -> Json.read(text, Setup.class));
  }

  Optional<Contracts> contracts() {
    return Optional.ofNullable(contracts).map(text -> Json.read(text, Contracts.class));
  }

  /** Of any circuit. A step's largest has the step's id, since it can prove every record. */
  static UUID proverId(UUID deploymentId, Circuits circuits, int circuit) {
    int step = circuits.stepOf(circuit);
    return circuits.circuitsOf(step).getLast() == circuit
        ? proverId(deploymentId, step)
        : Sha256.uuid(deploymentId, "prover of circuit " + circuit);
  }

  /** The id under which the privacy context holds the keys of a step's largest circuit. */
  public static UUID proverId(UUID deploymentId, int step) {
    return Sha256.uuid(deploymentId, "prover " + step);
  }
}
