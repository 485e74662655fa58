package org.baseline.workflow.protocol.state;

import java.time.Instant;
import org.baseline.platform.Address;

/**
 * A notice in the Shield, as this node has itself read it from the chain.
 *
 * @param isOver whether the period has ended in a final block, so that the head cannot move again
 */
public record SeenNotice(Address by, Instant endsAt, boolean isOver) {}
