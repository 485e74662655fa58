package org.baseline.workflow.deployment;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/**
 * A member's answer to an offer, sent to every party. With no refusal, it has the workflow.
 *
 * @param terms the digest of what it was offered, since a deployer could tell each another story
 */
@MessageType(opcode = Opcode.SYNC, name = "workflow-verdict")
record Verdict(UUID deploymentId, Fr terms, @Nullable String refusal) implements Message {}
