/** Follows the chain through reorgs, and keeps a copy of each tracked Shield's tree. */
package org.baseline.chain.following;
