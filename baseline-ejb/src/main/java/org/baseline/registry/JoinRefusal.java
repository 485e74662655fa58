package org.baseline.registry;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.platform.ErrorCode;

/** The founder's no to a request that came with a genuine but spent invitation. */
@MessageType(opcode = Opcode.JOIN, name = "join-refusal")
record JoinRefusal(UUID attemptId, ErrorCode code, String reason) implements Message {}
