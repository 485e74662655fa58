package org.baseline.workflow.execution;

import org.baseline.platform.Address;

/** A party to an instance, and the address of the one-time key with which it signs there. */
record Signer(Address party, Address oneTimeAddress) {}
