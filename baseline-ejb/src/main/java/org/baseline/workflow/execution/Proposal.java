package org.baseline.workflow.execution;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A proposer asks a party to countersign a step.
 *
 * @param charter comes with an instance's first step
 * @param disclosure goes only to the step's participants
 */
@MessageType(opcode = Opcode.BLINE, name = "proposal")
public record Proposal(
    UUID instanceId,
    UUID executionId,
    int step,
    Claim claim,
    @Nullable Charter charter,
    @Nullable Disclosure disclosure)
    implements Message {

  public record Disclosure(JsonNode record, Fr salt, @Nullable String businessId) {}

  /** As much of an execution as that party may see. */
  public static Proposal to(Address party, Run run, Execution execution) {
    Claim claim = execution.claim().orElseThrow();
    return new Proposal(
        run.instance().id(),
        execution.id(),
        execution.step(),
        claim,
        claim.position() == 1 ? run.instance().charter() : null,
        execution
            .opening()
            .filter(_ -> run.takesPart(party, execution.step()))
            .map(
                opening -> new Disclosure(opening.record(), opening.salt(), execution.businessId()))
            .orElse(null));
  }
}
