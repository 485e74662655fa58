package org.baseline.delivery;

import java.util.UUID;

/** Names a system across organizations. */
public record SystemKey(UUID organizationId, UUID id) {
  static SystemKey of(SystemOfRecord system) {
    return new SystemKey(system.organizationId(), system.id());
  }
}
