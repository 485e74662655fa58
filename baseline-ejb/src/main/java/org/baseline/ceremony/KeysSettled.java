package org.baseline.ceremony;

import java.util.UUID;

/** A phase 2 that this organization leads has ended; fired in the transaction that ends it. */
public sealed interface KeysSettled {
  UUID organizationId();

  UUID ceremonyId();

  /** Every party has contributed. */
  record Made(UUID organizationId, UUID ceremonyId, Stage outcome) implements KeysSettled {}

  /** There will be no keys. */
  record Failed(UUID organizationId, UUID ceremonyId, String reason) implements KeysSettled {}
}
