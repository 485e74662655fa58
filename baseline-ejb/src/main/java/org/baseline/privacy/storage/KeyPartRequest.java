package org.baseline.privacy.storage;

import java.util.List;
import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;

/** Asks for some parts of keys. Neither side keeps a copy: what is lost is asked for again. */
@MessageType(opcode = Opcode.BLINE, name = "key-part-request", since = 3)
record KeyPartRequest(UUID workgroupId, String transfer, List<String> hashes) implements Message {
  static final int MOST_PARTS = 16;
}
