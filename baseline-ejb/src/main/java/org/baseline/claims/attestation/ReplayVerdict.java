package org.baseline.claims.attestation;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;

/** A validator's answer to a {@link ReplayRequest}. */
@MessageType(opcode = Opcode.SYNC, name = "claim-verdict")
record ReplayVerdict(UUID workgroupId, int rosterVersion, Attestation attestation)
    implements Message {}
