/** Puts agreed steps and Merkle roots on the chain. */
package org.baseline.chain.anchoring;
