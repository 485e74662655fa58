package org.baseline.privacy.storage;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;

/** One of the answers to a {@link KeyPartRequest}. */
@MessageType(opcode = Opcode.BLINE, name = "key-part", since = 3)
record KeyPart(UUID workgroupId, String transfer, byte[] data) implements Message {}
