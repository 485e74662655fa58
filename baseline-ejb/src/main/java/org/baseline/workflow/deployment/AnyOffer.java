package org.baseline.workflow.deployment;

import java.util.UUID;
import org.baseline.messaging.Message;

/** What a member is sent of a workflow, in either format. */
sealed interface AnyOffer extends Message permits Offer, MemberOffer {
  UUID deploymentId();

  int rosterVersion();

  Definition definition();

  Deployment.Keys keys();

  Deployment.Contracts contracts();
}
