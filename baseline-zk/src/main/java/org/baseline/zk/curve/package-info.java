/**
 * The groups of BLS12-381 and their pairing, on the blst library. A point that exists has passed
 * the checks of range, curve and subgroup, so no other package repeats them.
 */
package org.baseline.zk.curve;
