package org.baseline.workflow;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.InboundRecord;
import org.baseline.workflow.execution.OpeningTerms;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A record as a system of record sends it, in a request or in a file. */
public record ProtocolMessage(
    @Schema(
            required = true,
            description = "The record's id in the system of record.",
            examples = "PO-1001")
        @Size(max = LONGEST_NAME)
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
        @Size(max = LONGEST_NAME)
        @Nullable String dataMapping,
    @Schema(description = "The instance that the record continues.") @JsonAlias("axiom_id")
        @Nullable UUID baselineId,
    @Schema(description = "A repeat with the same message_id is answered and not baselined again.")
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
            description = "The instances whose records a new one uses, each by its key or its id.",
            examples = "{\"agreement\": \"FA-7\"}")
        @Nullable Map<String, String> uses,
    @Schema(
            description = "Refuses the record unless the instance is at this position.",
            examples = "2")
        @Nullable Integer position) {
  private static final int LONGEST_NAME = 255;

  /** A party that a record goes to. */
  public record Recipient(@Nullable Address address) {}

  InboundRecord inbound(JsonNode record, @Nullable UUID inWorkgroup, @Nullable String messageName) {
    return new InboundRecord(
        Refusal.required("id", id),
        Refusal.required("type", type),
        record,
        baselineId,
        messageName,
        inWorkgroup,
        workflowId,
        requireNonNullElse(recipients, List.<Recipient>of()).stream()
            .map(recipient -> Refusal.required("recipients.address", recipient.address()))
            .toList(),
        OpeningTerms.of(parties, uses),
        position);
  }
}
