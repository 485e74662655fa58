package org.baseline.workflow.protocol.state;

import org.baseline.platform.Address;

/** A party's signature over a change of state, made with its one-time key. */
public record Signature(Address party, String value) {}
