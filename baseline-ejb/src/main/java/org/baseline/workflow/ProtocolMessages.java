package org.baseline.workflow;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.data.mapping.Outcome;
import org.baseline.data.mapping.RowError;
import org.baseline.mapping.DataMappings;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.Intake;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Queues the record of a protocol message, through its data mapping if it names one. */
@ApplicationScoped
public class ProtocolMessages {
  @Inject Intake intake;
  @Inject DataMappings dataMappings;

  public Intake.Receipt accept(UUID organizationId, ProtocolMessage message) {
    JsonNode record = recordIn(organizationId, message);
    return intake.accept(
        organizationId, message.inbound(record, message.workgroupId(), message.messageId()));
  }

  /**
   * For a system that is connected to one workgroup, and may reach no other.
   *
   * @param messageId stands in if the message has none
   */
  @Transactional
  public void acceptWithin(
      UUID organizationId, UUID workgroupId, ProtocolMessage message, String messageId) {
    if (message.workgroupId() != null && !workgroupId.equals(message.workgroupId())) {
      throw Refusal.invalid("workgroup_id", "workgroup_id is not that of this system's workgroup");
    }
    JsonNode record = recordIn(organizationId, message);
    Intake.Receipt receipt =
        intake.accept(
            organizationId,
            message.inbound(
                record, workgroupId, requireNonNullElse(message.messageId(), messageId)));
    if (!receipt.in().workgroup().id().equals(workgroupId)) {
      throw Refusal.forbidden("the record belongs to an instance outside this system's workgroup");
    }
  }

  private ObjectNode recordIn(UUID organizationId, ProtocolMessage message) {
    ObjectNode payload = Refusal.required("payload", message.payload());
    if (message.dataMapping() == null) {
      return payload;
    }
    return switch (dataMappings
        .mapper(organizationId, message.dataMapping(), "data_mapping")
        .apply(payload)) {
      case Outcome.Mapped(ObjectNode record) -> record;
      case Outcome.Refused(List<RowError> errors) ->
          throw new Refusal(
              ErrorCode.INVALID, errors.stream().map(ProtocolMessages::problem).toList());
    };
  }

  private static Refusal.Problem problem(RowError error) {
    return new Refusal.Problem(
        error.describe(), error.source().isEmpty() ? "payload" : "payload." + error.source());
  }
}
