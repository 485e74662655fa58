package org.baseline.workflow.recovery;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Address;
import org.baseline.workflow.execution.Proposal;
import org.baseline.workflow.execution.Signature;

/** An agreed step, told again to a party that has lost it. */
@MessageType(opcode = Opcode.BLINE, name = "recap")
record Recap(Address proposer, Proposal proposal, List<Signature> signatures) implements Message {
  /** Asks for all that was agreed in a workgroup from a time on. */
  @MessageType(opcode = Opcode.SYNC, name = "recap-request")
  record Request(UUID workgroupId, Instant since) implements Message {}
}
