package org.baseline.ceremony;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;

/** A party's answer to the leader: the stage with its own contribution added. */
@MessageType(opcode = Opcode.SYNC, name = "ceremony-contribution")
record Contribution(UUID ceremonyId, Stage stage) implements Message {}
