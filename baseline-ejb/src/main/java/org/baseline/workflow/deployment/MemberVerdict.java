package org.baseline.workflow.deployment;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link MemberOffer}, for the deployer alone. With no refusal, it is yes. */
@MessageType(opcode = Opcode.SYNC, name = "workflow-answer", since = 3)
record MemberVerdict(UUID deploymentId, @Nullable String refusal) implements Message {}
