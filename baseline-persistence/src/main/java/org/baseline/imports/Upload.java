package org.baseline.imports;

import java.util.UUID;

/** A file that has been sent to the node. The digest is the SHA-256 of its bytes. */
record Upload(UUID organizationId, UUID id, String name, long size, String digest) {}
