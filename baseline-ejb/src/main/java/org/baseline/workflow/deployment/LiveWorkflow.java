package org.baseline.workflow.deployment;

import java.util.UUID;
import org.baseline.platform.Address;

/** A workflow that is in service here. Nothing about it changes any more. */
public record LiveWorkflow(
    UUID deploymentId,
    Address deployer,
    int rosterVersion,
    Blueprint blueprint,
    Deployment.Contracts contracts) {
  public UUID proverOfCircuit(int circuit) {
    return Deployment.proverId(deploymentId, blueprint.circuits(), circuit);
  }

  /** That of the step's largest circuit, which in format 1 is its only one. */
  public UUID proverId(int step) {
    return Deployment.proverId(deploymentId, step);
  }
}
