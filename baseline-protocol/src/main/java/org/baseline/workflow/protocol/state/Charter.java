package org.baseline.workflow.protocol.state;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.UUID;
import org.baseline.platform.Sha256;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What the parties need to open the same instance. Its secret blinds every state and derives the
 * one-time signers.
 *
 * @param rosterVersion fixes who the parties are, in format 1
 * @param casting does so in format 2
 */
public record Charter(
    UUID workflowId,
    UUID workgroupId,
    String name,
    @Nullable String description,
    @Nullable JsonNode metadata,
    int rosterVersion,
    Fr secret,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Casting casting) {

  /** Derived, so that no two instances can share a secret and with it their signers and leaves. */
  public InstanceId instanceId() {
    return new InstanceId(Sha256.uuid(workflowId, secret.toHex()));
  }
}
