package org.baseline.messaging;

import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;

/** Who other organizations are. It is asked both inside and outside of transactions. */
public interface Directory {
  Optional<Peer> find(Address address);

  /** Whether our organization shares a workgroup with the other. */
  boolean isCounterparty(UUID organizationId, Address other);

  /** What our organization's rosters call the other, or else its address. */
  String nameOf(UUID organizationId, Address other);
}
