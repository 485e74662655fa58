package org.baseline.workflow.query;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import org.baseline.platform.Address;
import org.baseline.workflow.execution.RecordLabel;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The fields that a record of format 2 adds to a webhook, an event or an execution. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record LabelView(
    @Schema(description = "The value of the workflow's key.", examples = "PO-1001")
        @Nullable String instanceKey,
    @Schema(description = "The value of the step's key.", examples = "INV-1")
        @Nullable String number,
    @Schema(examples = "supplier") @Nullable String proposerRole,
    @Schema(
            description = "Who plays each role.",
            examples = "{\"supplier\": \"0x8f3a1c5e7b9d2046a1b3c5d7e9f0284c6e8a0b1d\"}")
        @Nullable Map<String, Address> parties) {

  /** In format 1 there is no label, and no field is added. */
  public static LabelView of(@Nullable RecordLabel label) {
    return label == null
        ? new LabelView(null, null, null, null)
        : new LabelView(label.instanceKey(), label.number(), label.proposerRole(), label.parties());
  }
}
