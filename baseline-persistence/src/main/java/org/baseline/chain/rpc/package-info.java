/** Reads an EVM chain through its JSON-RPC endpoint. */
package org.baseline.chain.rpc;
