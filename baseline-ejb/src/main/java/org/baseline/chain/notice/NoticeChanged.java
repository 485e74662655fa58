package org.baseline.chain.notice;

import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;

/**
 * A notice appeared in a workflow's Shield, or was dropped. Fired with no transaction open, at
 * least once and in any order: the observer asks {@code Shields.standing} how things stand. The end
 * of the period fires nothing.
 */
public record NoticeChanged(Address shield, Fr signersDigest) {}
