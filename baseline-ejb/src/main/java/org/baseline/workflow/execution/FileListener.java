package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import org.baseline.attachments.Attachments;
import org.baseline.attachments.Claimant;
import org.baseline.attachments.FileChecked;
import org.baseline.attachments.FileRequest;
import org.baseline.attachments.FileSender;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.state.ExecutionId;

/** Answers a partner's request for a file, and tells the protocol of a file that has come. */
@ApplicationScoped
class FileListener implements MessageHandler<FileRequest> {
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject InstanceWriter writer;
  @Inject ExecutionFiles files;
  @Inject Attachments attachments;
  @Inject FileSender sender;

  /** A refusal would tell what is here, so there is none. An honest partner asks again. */
  @Override
  public void handle(Received<FileRequest> received) {
    instances
        .findLocked(received.organizationId(), received.message().instanceId())
        .map(writer::holding)
        .ifPresent(locked -> answer(locked, received.sender(), received.message()));
  }

  private void answer(LockedInstance locked, Address asker, FileRequest request) {
    executions
        .find(locked.organizationId(), new ExecutionId(request.executionId()))
        .filter(execution -> locked.terms().sharesFilesOf(execution, asker))
        .flatMap(
            execution -> files.find(locked.instance(), execution, request.sha256(), request.size()))
        .ifPresent(file -> sender.send(file, asker, request.part()));
  }

  /** Each instance is told in a transaction of its own, so no two are locked together. */
  void onChecked(@Observes FileChecked checked) {
    for (Claimant claimant : attachments.claimantsOf(checked.file())) {
      writer.apply(
          new InstanceKey(claimant.organizationId(), claimant.instanceId()),
          new Input.FileChecked(
              new ExecutionId(claimant.executionId()), checked.file().sha256(), checked.matches()));
    }
  }
}
