/**
 * The set-up of Groth16 by several parties (Bowe, Gabizon and Miers, 2017). Each multiplies the
 * secrets by factors of its own, so the keys are sound if any one of them forgets its factors.
 */
package org.baseline.zk.ceremony;
