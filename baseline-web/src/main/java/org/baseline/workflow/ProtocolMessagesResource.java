package org.baseline.workflow;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Address;
import org.baseline.registry.SubjectAccount;
import org.baseline.workflow.execution.Intake;
import org.baseline.workflow.execution.LockedInstance;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionStatus;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/protocol_messages")
@Produces(APPLICATION_JSON)
@Tag(name = "Executions")
public class ProtocolMessagesResource {
  /** Carries the fields of both generations of Provide's answer. */
  record ProtocolReceipt(
      UUID baselineId,
      UUID axiomId,
      UUID executionId,
      UUID workstepId,
      ExecutionStatus status,
      String opcode,
      @Schema(description = "The workflow's prototype.") UUID identifier,
      String type,
      @Schema(description = "Null until the record has been proved.") @Nullable String proof,
      Address sender,
      List<ProtocolMessage.Recipient> recipients,
      Address shield,
      UUID workgroupId,
      String subjectAccountId) {}

  @Inject Caller caller;
  @Inject ProtocolMessages messages;

  @POST
  @Idempotent
  @Operation(
      summary = "Queue a record: it starts an instance, or continues the one that it belongs to")
  @APIResponseSchema(value = ProtocolReceipt.class, responseCode = "202")
  public Response submit(ProtocolMessage message) {
    Intake.Receipt receipt = messages.accept(caller.organizationId(), message);
    LockedInstance locked = receipt.in();
    Execution execution = receipt.execution();
    return Responses.accepted(
        new ProtocolReceipt(
            locked.instance().id(),
            locked.instance().id(),
            execution.id().value(),
            locked.idOfStep(execution.step()),
            execution.status(),
            Opcode.BLINE.name(),
            locked.instance().workflowId(),
            locked.blueprint().typeOf(execution.step()),
            execution.proved().map(ProvedTransition::proof).orElse(null),
            locked.self(),
            locked.participantsOf(execution.step()).stream()
                .filter(party -> !party.equals(locked.self()))
                .map(ProtocolMessage.Recipient::new)
                .toList(),
            locked.workflow().contracts().shield(),
            locked.workgroup().id(),
            SubjectAccount.accountId(locked.organizationId(), locked.workgroup().id())));
  }
}
