/**
 * Business records and their models: checking a record, its canonical form and digest, and its
 * commitment as wires of a circuit.
 */
package org.baseline.zk.record;
