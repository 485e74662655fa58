package org.baseline.attachments;

import java.util.UUID;

/** A file that has been sent to the node. The digest is the SHA-256 of its bytes. */
public record Upload(UUID organizationId, UUID id, String name, long size, String digest) {
  public static final int CHUNK_BYTES = 1 << 20;
}
