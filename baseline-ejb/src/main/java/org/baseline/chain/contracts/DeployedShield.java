package org.baseline.chain.contracts;

import org.baseline.platform.Address;

/** A workflow's contracts, and the block that created its Shield. */
public record DeployedShield(Address shield, Address verifier, long block) {}
