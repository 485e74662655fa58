package org.baseline.workflow.protocol.state;
import org.baseline.platform.Address;
import java.time.Instant;


/**
 * A notice in the Shield, as this node has itself read it from the chain.
 *
 * @param isOver whether the period has ended in a final block, so that the head cannot move again
 */
public record SeenNotice(Address by, Instant endsAt, boolean isOver) {}
