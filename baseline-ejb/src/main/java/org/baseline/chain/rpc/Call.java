package org.baseline.chain.rpc;

import org.baseline.platform.Address;

/** A message to a contract; its data is hexadecimal, with 0x. */
public record Call(Address to, String data) {}
