/**
 * The files of circom and snarkjs for BLS12-381: .r1cs, .wtns, .zkey, and proofs and keys in JSON.
 */
package org.baseline.zk.circom;
