package org.baseline.ceremony;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.jspecify.annotations.Nullable;

/** The leader's word on where a ceremony stands. Artifacts travel apart, to those who need them. */
@MessageType(opcode = Opcode.SYNC, name = "ceremony")
record Announcement(UUID ceremonyId, Plan plan, @Nullable Stage stage) implements Message {}
