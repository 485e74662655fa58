package org.baseline.workflow.deployment;

import java.util.UUID;

/** A workflow that all parties have deployed. Nothing about it changes any more. */
public record LiveWorkflow(
    UUID deploymentId, int rosterVersion, Blueprint blueprint, Deployment.Contracts contracts) {
  public UUID proverId(int step) {
    return Deployment.proverId(deploymentId, step);
  }
}
