package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Received;
import org.baseline.registry.MembersChanged;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.InstanceId;

/** Gives the protocol what partners say, and the news that one of them has been removed. */
@ApplicationScoped
class PartnerListener implements MessageHandler<PeerMessage> {
  @Inject InstanceOpener opener;
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject InstanceWriter writer;

  @Override
  public void handle(Received<PeerMessage> received) {
    UUID organizationId = received.organizationId();
    PeerMessage message = received.message();
    InstanceId id = message.about();
    LockedInstance locked =
        message
            .introduction()
            .filter(charter -> charter.instanceId().equals(id))
            .map(charter -> opener.adopt(organizationId, received.sender(), charter))
            .or(() -> instances.findLocked(organizationId, id.value()).map(writer::holding))
            .orElseThrow(() -> new NotYet("instance " + id + " has not arrived"));
    writer.apply(locked, new Input.FromPartner(received.sender(), message, received.arrivedAt()));
  }

  void onMembers(@Observes MembersChanged change) {
    if (change.removed().isEmpty()) {
      return;
    }
    for (UUID id :
        executions.instancesWithOpenOnes(change.organizationId(), change.workgroupId())) {
      writer.apply(
          new InstanceKey(change.organizationId(), id), new Input.MembersRemoved(change.removed()));
    }
  }
}
