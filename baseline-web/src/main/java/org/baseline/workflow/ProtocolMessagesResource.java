package org.baseline.workflow;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.data.mapping.Outcome;
import org.baseline.data.mapping.RowError;
import org.baseline.identity.Caller;
import org.baseline.mapping.DataMappings;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.registry.SubjectAccount;
import org.baseline.workflow.execution.InboundRecord;
import org.baseline.workflow.execution.Intake;
import org.baseline.workflow.execution.LockedInstance;
import org.baseline.workflow.execution.OpeningTerms;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionStatus;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RequestScoped
@Path(Api.V1 + "/protocol_messages")
@Produces(APPLICATION_JSON)
@Tag(name = "Executions")
public class ProtocolMessagesResource {
  record Recipient(@Nullable Address address) {}

  record ProtocolMessage(
      @Schema(
              required = true,
              description = "The record's id in the system of record.",
              examples = "PO-1001")
          @Size(max = Api.NAME_LENGTH)
          @Nullable String id,
      @Schema(
              required = true,
              description = "The type of a step's model, or a step's name.",
              examples = "order")
          @Nullable String type,
      @Schema(
              required = true,
              description = "The record.",
              examples = "{\"order_id\": \"PO-1001\", \"total\": 440}")
          @Nullable ObjectNode payload,
      @Schema(
              description =
                  "The id or name of a data mapping that makes the record from the payload.")
          @Size(max = Api.NAME_LENGTH)
          @Nullable String dataMapping,
      @Schema(description = "The instance that the record continues.") @JsonAlias("axiom_id")
          @Nullable UUID baselineId,
      @Schema(
              description =
                  "A repeat with the same message_id is answered and not baselined again.")
          @Nullable String messageId,
      @Nullable UUID workgroupId,
      @Schema(description = "The workflow to start, where several take this type.")
          @Nullable UUID workflowId,
      @Schema(
              description =
                  "Selects a workflow or instance in which they take part. The record goes to all"
                      + " the step's participants.")
          @Nullable List<Recipient> recipients,
      @Schema(
              description =
                  "Who plays each role, by address, organization id or name. Needed to open an instance of format 2, where several members could play one.",
              examples = "{\"supplier\": \"0x8f3a1c5e7b9d2046a1b3c5d7e9f0284c6e8a0b1d\"}")
          @Nullable Map<String, String> parties,
      @Schema(
              description =
                  "The instances whose records a new one uses, each by its key or its id.",
              examples = "{\"agreement\": \"FA-7\"}")
          @Nullable Map<String, String> uses,
      @Schema(
              description = "Refuses the record unless the instance is at this position.",
              examples = "2")
          @Nullable Integer position) {

    InboundRecord inbound(JsonNode record) {
      return new InboundRecord(
          Refusal.required("id", id),
          Refusal.required("type", type),
          record,
          baselineId,
          messageId,
          workgroupId,
          workflowId,
          requireNonNullElse(recipients, List.<Recipient>of()).stream()
              .map(recipient -> Refusal.required("recipients.address", recipient.address()))
              .toList(),
          OpeningTerms.of(parties, uses),
          position);
    }
  }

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
      List<Recipient> recipients,
      Address shield,
      UUID workgroupId,
      String subjectAccountId) {}

  @Inject Caller caller;
  @Inject Intake intake;
  @Inject DataMappings dataMappings;

  @POST
  @Idempotent
  @Operation(
      summary = "Queue a record: it starts an instance, or continues the one that it belongs to")
  @APIResponseSchema(value = ProtocolReceipt.class, responseCode = "202")
  public Response submit(ProtocolMessage message) {
    Intake.Receipt receipt =
        intake.accept(caller.organizationId(), message.inbound(recordIn(message)));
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
                .map(Recipient::new)
                .toList(),
            locked.workflow().contracts().shield(),
            locked.workgroup().id(),
            SubjectAccount.accountId(locked.organizationId(), locked.workgroup().id())));
  }

  private ObjectNode recordIn(ProtocolMessage message) {
    ObjectNode payload = Refusal.required("payload", message.payload());
    if (message.dataMapping() == null) {
      return payload;
    }
    return switch (dataMappings
        .mapper(caller.organizationId(), message.dataMapping(), "data_mapping")
        .apply(payload)) {
      case Outcome.Mapped(ObjectNode record) -> record;
      case Outcome.Refused(List<RowError> errors) ->
          throw new Refusal(
              ErrorCode.INVALID, errors.stream().map(ProtocolMessagesResource::problem).toList());
    };
  }

  private static Refusal.Problem problem(RowError error) {
    return new Refusal.Problem(
        error.describe(), error.source().isEmpty() ? "payload" : "payload." + error.source());
  }
}
