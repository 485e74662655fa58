package org.baseline.attachments;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;

/**
 * Asks for one part of a file that an execution's record names. The next is asked for when that has
 * come, so a large file never fills an inbox.
 */
@MessageType(opcode = Opcode.BLINE, name = "file-request", since = 3)
public record FileRequest(UUID instanceId, UUID executionId, String sha256, long size, int part)
    implements Message {}
