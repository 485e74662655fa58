/** Rank-1 constraint systems and their witnesses: what a circuit compiles to and Groth16 proves. */
package org.baseline.zk.r1cs;
