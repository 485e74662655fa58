package org.baseline.workflow;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.jspecify.annotations.Nullable;

/** A member's answer to an offer, sent to every party. With no refusal, it has the workflow. */
@MessageType(opcode = Opcode.SYNC, name = "workflow-verdict")
record Verdict(UUID deploymentId, @Nullable String refusal) implements Message {}
