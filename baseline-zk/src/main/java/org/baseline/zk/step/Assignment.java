package org.baseline.zk.step;

import org.baseline.zk.r1cs.Witness;

/** The circuit that is to prove a step, and the value of each of its wires. */
public record Assignment(int circuit, Witness witness) {}
