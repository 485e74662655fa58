package org.baseline.workflow;

import java.util.UUID;

/** A workflow that all parties have deployed. Nothing about it changes any more. */
record LiveWorkflow(
    UUID deploymentId, int rosterVersion, Blueprint blueprint, Deployment.Contracts contracts) {
  UUID proverId(int step) {
    return Deployment.proverId(deploymentId, step);
  }
}
