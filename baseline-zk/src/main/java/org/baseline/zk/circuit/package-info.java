/**
 * A small circuit builder and its gadgets. One piece of Java describes a circuit, and is run to
 * count its constraints, to compile them and to compute a witness, so the three cannot drift apart.
 */
package org.baseline.zk.circuit;
