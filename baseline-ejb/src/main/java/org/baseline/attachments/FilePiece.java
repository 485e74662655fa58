package org.baseline.attachments;

import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Address;

/** One of the pieces that answer a {@link FileRequest}. A lost one is asked for again. */
@MessageType(opcode = Opcode.BLINE, name = "file-piece", since = 3)
public record FilePiece(Address origin, String sha256, long size, int position, byte[] data)
    implements Message {}
