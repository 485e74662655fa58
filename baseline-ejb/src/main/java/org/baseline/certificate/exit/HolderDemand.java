package org.baseline.certificate.exit;

import org.baseline.platform.Address;

/** What a lender requires of every receivable that an exit proof shows. */
public sealed interface HolderDemand {
  /** Only the report says who holds them. */
  record None() implements HolderDemand {}

  /** Before it buys. */
  record Unsold() implements HolderDemand {}

  /** Before it pays. */
  record HeldBy(Address holder) implements HolderDemand {}
}
