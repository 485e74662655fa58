/** Poseidon, the hash that is cheap inside a circuit. */
package org.baseline.zk.poseidon;
