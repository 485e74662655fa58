package org.baseline.ceremony;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;

/** Any party can end a ceremony that still runs, and says why. A volunteer ends only its part. */
@MessageType(opcode = Opcode.SYNC, name = "ceremony-halt")
record Halt(UUID ceremonyId, String reason) implements Message {}
