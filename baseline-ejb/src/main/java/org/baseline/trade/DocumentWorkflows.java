package org.baseline.trade;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.documents.model.Kind;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.deployment.WorkflowHoldRepository;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.zk.step.Succession;

/**
 * Finds the workflows that take a kind of document: they have a step for it, with a {@code
 * document_version}.
 */
@ApplicationScoped
class DocumentWorkflows {
  /** It opens if this organization may begin an instance with such a document. */
  record Found(UUID id, UUID workgroupId, boolean opens) {}

  @Inject WorkflowRepository workflows;
  @Inject WorkflowHoldRepository holds;
  @Inject LiveWorkflows live;
  @Inject Workgroups workgroups;

  /** The latest deployment first. A workflow that is named stands for all its versions. */
  List<Found> taking(UUID organizationId, Kind kind, DocumentIntake.Terms terms) {
    UUID named = terms.workflowId();
    UUID family = named == null ? null : workflows.get(organizationId, named).initialWorkflowId();
    Set<UUID> held = holds.waiting(organizationId);
    return Stream.of(Workflow.Status.DEPLOYED, Workflow.Status.DEPRECATED)
        .flatMap(status -> workflows.with(organizationId, terms.workgroupId(), status).stream())
        .filter(it -> family == null || family.equals(it.initialWorkflowId()))
        .filter(
            it -> it.process().isPresent() && (!held.contains(it.id()) || it.id().equals(named)))
        .flatMap(it -> examine(it, kind).stream())
        .toList();
  }

  private Optional<Found> examine(Workflow workflow, Kind kind) {
    LiveWorkflow deployed = live.get(workflow.organizationId(), workflow.id());
    Blueprint blueprint = deployed.blueprint();
    return blueprint
        .stepsTaking(kind.id())
        .filter(
            step ->
                blueprint.model(step).fields().stream()
                    .anyMatch(field -> field.name().equals(AgreedDocuments.VERSION)))
        .mapToObj(
            step -> {
              Workgroup workgroup =
                  workgroups.get(workflow.organizationId(), workflow.workgroupId());
              boolean opens =
                  workflow.status() == Workflow.Status.DEPLOYED
                      && blueprint.circuits().order().mayFollow(Succession.START, step)
                      && blueprint.mayPlay(
                          DocumentIntake.issuersRole(kind),
                          workgroup.ownAddress(),
                          deployed.deployer());
              return new Found(workflow.id(), workgroup.id(), opens);
            })
        .findFirst();
  }
}
