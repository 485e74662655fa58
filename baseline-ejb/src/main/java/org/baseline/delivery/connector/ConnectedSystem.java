package org.baseline.delivery.connector;

import java.util.UUID;
import org.baseline.delivery.SystemLogin;
import org.baseline.delivery.SystemOfRecord;

/** A stored system as its connector needs it, with its secrets open. */
public record ConnectedSystem(
    UUID organizationId,
    UUID id,
    UUID workgroupId,
    SystemOfRecord.Profile profile,
    SystemLogin login,
    String signingSecret,
    Marks marks) {
  @Override
  public String toString() {
    return "system " + id;
  }
}
