/**
 * The proof system of Groth, "On the Size of Pairing-based Non-interactive Arguments" (2016), on
 * BLS12-381. Keys have the two-phase shape of Bowe, Gabizon and Miers (2017) and follow the
 * conventions of snarkjs, so either program can prove with the other's.
 */
package org.baseline.zk.groth16;
