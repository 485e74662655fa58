package org.baseline.workflow;

import org.baseline.platform.Address;

/** A party's signature over a change of state, made with its one-time key. */
record Signature(Address party, String value) {}
