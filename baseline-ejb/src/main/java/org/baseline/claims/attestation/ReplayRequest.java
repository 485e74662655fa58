package org.baseline.claims.attestation;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import tools.jackson.databind.JsonNode;

/** Asks a member to evaluate a claim for itself, and to say whether it gets this object. */
@MessageType(opcode = Opcode.SYNC, name = "claim-replay")
record ReplayRequest(
    UUID workgroupId,
    int rosterVersion,
    String voId,
    String engineVersion,
    long chainId,
    JsonNode claim)
    implements Message {}
