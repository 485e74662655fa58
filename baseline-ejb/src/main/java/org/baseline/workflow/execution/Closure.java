package org.baseline.workflow.execution;

import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.jspecify.annotations.Nullable;

/** The proposer will not sign this attempt. With no reason, it gave way and may try again. */
@MessageType(opcode = Opcode.BLINE, name = "closure")
record Closure(Attempt attempt, @Nullable String reason) implements Message {}
