/**
 * The node's side of the EVM chain: it registers organizations, deploys Shields, anchors agreed
 * steps, and keeps a copy of each Shield's Merkle tree that survives outages and reorgs.
 */
package org.baseline.chain;
