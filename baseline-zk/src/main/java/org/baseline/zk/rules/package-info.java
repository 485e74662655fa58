/**
 * The rule language, a subset of CEL with exact decimals. A rule is parsed and typed once, into a
 * tree that is then either evaluated in the clear or turned into a circuit.
 */
package org.baseline.zk.rules;
