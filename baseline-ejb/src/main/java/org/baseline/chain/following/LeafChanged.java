package org.baseline.chain.following;

import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;

/**
 * A leaf of a workflow's Shield appeared, became final or was dropped. Fired in a transaction, at
 * least once and in any order: the observer asks {@link Leaves} how things stand.
 */
public record LeafChanged(Address shield, Fr commitment) {}
