package org.baseline.workflow.deployment;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;

/** Keeps the workflows that are in use compiled. */
@ApplicationScoped
public class LiveWorkflows {
  private static final int KEPT = 64;

  private record Key(UUID organizationId, UUID workflowId) {}

  @Inject WorkflowRepository workflows;
  @Inject DeploymentRepository deployments;
  @Inject Blueprints blueprints;

  private final Cache<Key, LiveWorkflow> compiled = Caffeine.newBuilder().maximumSize(KEPT).build();

  /** The workflow must be live, as it is wherever an instance of it exists. */
  public LiveWorkflow get(UUID organizationId, UUID workflowId) {
    return compiled.get(new Key(organizationId, workflowId), this::load);
  }

  private LiveWorkflow load(Key key) {
    Workflow workflow = workflows.get(key.organizationId(), key.workflowId());
    if (!workflow.isLive()) {
      throw new IllegalStateException("workflow " + workflow.id() + " is not deployed");
    }
    Deployment deployment =
        deployments.get(key.organizationId(), requireNonNull(workflow.deploymentId()));
    return new LiveWorkflow(
        deployment.id(),
        deployment.deployer(),
        deployment.rosterVersion(),
        blueprints.of(deployment.definition()),
        deployment.contracts().orElseThrow());
  }
}
