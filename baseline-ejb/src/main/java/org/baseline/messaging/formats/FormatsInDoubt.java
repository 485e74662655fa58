package org.baseline.messaging.formats;

import java.util.UUID;
import org.baseline.platform.Address;

/**
 * A message suggests that its sender knows more than we have noted. Fired with no transaction open,
 * before the message is handled, so that the answer can be in the sender's own version.
 */
public record FormatsInDoubt(UUID organizationId, Address partner) {}
