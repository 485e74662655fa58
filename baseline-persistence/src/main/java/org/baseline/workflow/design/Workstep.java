package org.baseline.workflow.design;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.jspecify.annotations.Nullable;

/**
 * One step of a workflow. An instance has no copies of these: its steps follow from its executions.
 */
@Entity
@Table(name = "workstep")
public class Workstep extends Owned {
  @Column(name = "workflow_id")
  private UUID workflowId;

  private int cardinality;
  private String name;
  private @Nullable String description;

  @Column(name = "require_finality")
  private boolean requireFinality;

  private @Nullable String metadata;
  private String constraints;
  private @Nullable String participants;
  private @Nullable String flow;

  protected Workstep() {}

  public Workstep(Workflow workflow, int cardinality, StepDefinition definition) {
    super(workflow.organizationId(), definition.id());
    this.workflowId = workflow.id();
    this.cardinality = cardinality;
    take(definition);
  }

  void redefine(StepDefinition definition) {
    take(definition);
  }

  private void take(StepDefinition definition) {
    name = definition.name();
    description = definition.description();
    requireFinality = definition.requireFinality();
    metadata = Json.writeOptional(definition.metadata());
    constraints = Json.write(definition.constraints());
    participants = definition.participants() == null ? null : Json.write(definition.participants());
    flow = definition.flow() == null ? null : Json.write(definition.flow());
  }

  void moveTo(int position) {
    cardinality = position;
  }

  void constrain(List<Constraint> rules) {
    constraints = Json.write(rules);
  }

  void restrictTo(List<Address> addresses) {
    participants = Json.write(addresses);
  }

  public StepDefinition definition() {
    return new StepDefinition(
        id(),
        name,
        description,
        requireFinality,
        Json.optionalTree(metadata),
        Json.readList(constraints, Constraint.class),
        participants == null ? null : Json.readList(participants, Address.class),
        flow == null ? null : Json.read(flow, StepFlow.class));
  }

  public UUID workflowId() {
    return workflowId;
  }

  /** Its place in the workflow, from 1. */
  public int cardinality() {
    return cardinality;
  }

  /** Its number in circuits and on chain, from 0. */
  public int index() {
    return cardinality - 1;
  }
}
