package org.baseline.privacy.storage;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;

/**
 * A set of keys on its way to this node.
 *
 * @param organizationId the one that asks, for all in the scope
 * @param unfinished the names of the keys that still lack parts
 * @param asked the hashes of the parts that are due
 */
record KeyTransfer(
    UUID scope,
    String id,
    UUID organizationId,
    Address source,
    List<String> unfinished,
    List<String> asked,
    Instant advancedAt) {
  KeyTransfer awaiting(List<String> names, List<String> hashes, Instant now) {
    return new KeyTransfer(scope, id, organizationId, source, names, hashes, now);
  }
}
