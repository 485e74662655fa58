package org.baseline.messaging;

import com.nimbusds.jose.jwk.ECKey;
import org.baseline.platform.Address;

/** Where an organization's inbox is, and the public keys of its envelopes. */
public record Peer(Address address, String endpoint, ECKey signing, ECKey encryption) {}
