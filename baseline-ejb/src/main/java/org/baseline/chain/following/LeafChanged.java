package org.baseline.chain.following;

import java.util.List;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;

/**
 * Leaves of a workflow's Shield appeared, became final or were dropped. Fired with no transaction
 * open, at least once and in any order: the observer asks {@link Leaves} how things stand. If it
 * throws, the event comes again for each leaf alone.
 */
public record LeafChanged(Address shield, List<Fr> commitments) {}
