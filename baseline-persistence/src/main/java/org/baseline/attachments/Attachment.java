package org.baseline.attachments;

import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sha256;

/**
 * A file that a record names, as one organization has it or wants it. It is stored and sent in
 * pieces, and asked for in parts of several pieces.
 *
 * @param origin who proposed the record. The same bytes from another proposer are another
 *     attachment, so each has to show that it has them, and a hash alone gets no one anything.
 */
public record Attachment(UUID organizationId, Address origin, String sha256, long size) {
  public static final long MAX_BYTES = 50L << 20;
  static final int PIECE_BYTES = 128 * 1024;
  static final int PIECES_PER_PART = 8;

  public UUID id() {
    return Sha256.uuid(organizationId, origin + " " + sha256 + " " + size);
  }

  int pieces() {
    return Math.toIntExact(Math.ceilDiv(size, PIECE_BYTES));
  }

  int parts() {
    return Math.ceilDiv(pieces(), PIECES_PER_PART);
  }

  boolean hasPiece(int position, int length) {
    return position >= 0
        && position < pieces()
        && length == Math.min(PIECE_BYTES, size - (long) position * PIECE_BYTES);
  }
}
