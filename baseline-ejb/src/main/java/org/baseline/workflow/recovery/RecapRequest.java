package org.baseline.workflow.recovery;

import java.time.Instant;
import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;

/** Asks for all that was agreed in a workgroup from a time on. */
@MessageType(opcode = Opcode.SYNC, name = "recap-request")
record RecapRequest(UUID workgroupId, Instant since) implements Message {}
