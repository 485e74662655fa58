package org.baseline.workflow.design;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.step.WorkflowCircuits;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A business process as a series of worksteps: drafted, deployed once, and then only versioned. */
@Entity
@Table(name = "workflow")
public class Workflow extends Owned {
  /** The stages of a workflow's life, which its worksteps share. */
  public enum Status {
    DRAFT,
    PENDING_DEPLOYMENT,
    DEPLOYED,
    DEPRECATED
  }

  /** What a user writes about a workflow. */
  public record Heading(
      String name,
      @Nullable String description,
      @Nullable String version,
      @Nullable JsonNode metadata) {
    public Heading {
      Refusal.required("name", name);
      if (version != null) {
        Version.parse(version);
      }
    }
  }

  @Column(name = "workgroup_id")
  private UUID workgroupId;

  @Column(name = "initial_workflow_id")
  private UUID initialWorkflowId;

  private String name;
  private @Nullable String description;
  private @Nullable String version;
  private @Nullable String metadata;
  private @Nullable String process;

  @Enumerated(EnumType.STRING)
  private Status status;

  @Column(name = "deployment_id")
  private @Nullable UUID deploymentId;

  private @Nullable Address shield;
  private @Nullable String failure;

  @Column(name = "updated_at")
  private Instant updatedAt;

  @Column(name = "deployed_at")
  private @Nullable Instant deployedAt;

  protected Workflow() {}

  public Workflow(
      UUID organizationId, UUID id, UUID workgroupId, UUID initialWorkflowId, Heading heading) {
    super(organizationId, id);
    this.workgroupId = workgroupId;
    this.initialWorkflowId = initialWorkflowId;
    this.status = Status.DRAFT;
    take(heading);
  }

  void retitle(Heading heading) {
    requireDraft("changed");
    take(heading);
  }

  private void take(Heading heading) {
    name = heading.name();
    description = heading.description();
    version = heading.version();
    metadata = Json.writeOptional(heading.metadata());
    updatedAt = now();
  }

  /** With terms it is of format 2, and with null of format 1. */
  public void setOut(@Nullable ProcessTerms terms) {
    requireDraft("changed");
    process = terms == null ? null : Json.write(terms);
    updatedAt = now();
  }

  public void beginDeployment(UUID deployment) {
    requireDraft("deployed");
    deploymentId = deployment;
    failure = null;
    become(Status.PENDING_DEPLOYMENT);
  }

  public void deployAt(Address address) {
    shield = address;
    deployedAt = now();
    become(Status.DEPLOYED);
  }

  public void returnToDraft(String reason) {
    deploymentId = null;
    failure = reason;
    become(Status.DRAFT);
  }

  /** No new instance starts; those that run go on to their end. */
  public void deprecate() {
    require(Status.DEPLOYED, "deprecated");
    become(Status.DEPRECATED);
  }

  private void become(Status next) {
    status = next;
    updatedAt = now();
  }

  public void requireDraft(String act) {
    require(Status.DRAFT, act);
  }

  public void require(Status needed, String act) {
    if (status != needed) {
      throw Refusal.invalid(
          "status",
          "workflow %s is %s, and only one that is %s can be %s"
              .formatted(name, Json.nameOf(status), Json.nameOf(needed), act));
    }
  }

  /** Whether it is in service, so that instances of it may exist. */
  public boolean isLive() {
    return status == Status.DEPLOYED || status == Status.DEPRECATED;
  }

  /** Nothing changes a workflow after that, so it is the time of its last update. */
  public boolean wasDeprecatedBefore(Instant moment) {
    return status == Status.DEPRECATED && updatedAt.isBefore(moment);
  }

  public Heading heading() {
    return new Heading(name, description, version, Json.optionalTree(metadata));
  }

  /** Empty for format 1. */
  public Optional<ProcessTerms> process() {
    return Optional.ofNullable(process).map(text -> Json.read(text, ProcessTerms.class));
  }

  public int format() {
    return process == null ? WorkflowCircuits.FORMAT : ProcessCircuits.FORMAT;
  }

  public Version version() {
    return Version.parse(Refusal.required("version", version));
  }

  boolean hasVersion() {
    return version != null;
  }

  public UUID workgroupId() {
    return workgroupId;
  }

  public UUID initialWorkflowId() {
    return initialWorkflowId;
  }

  public Status status() {
    return status;
  }

  public @Nullable UUID deploymentId() {
    return deploymentId;
  }

  public @Nullable Address shield() {
    return shield;
  }

  /** Why the last deployment failed, until the next begins. */
  public @Nullable String failure() {
    return failure;
  }

  public Instant updatedAt() {
    return updatedAt;
  }

  public @Nullable Instant deployedAt() {
    return deployedAt;
  }
}
