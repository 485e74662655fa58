package org.baseline.chain.rpc;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Lets clients read the chain through the node's endpoint. The methods are listed, because that
 * endpoint may also hold unlocked accounts or obey administrative calls.
 */
@ApplicationScoped
public class ChainRelay {
  private static final Set<String> READ_ONLY =
      Set.of(
          "eth_blockNumber",
          "eth_call",
          "eth_chainId",
          "eth_estimateGas",
          "eth_feeHistory",
          "eth_gasPrice",
          "eth_getBalance",
          "eth_getBlockByHash",
          "eth_getBlockByNumber",
          "eth_getBlockReceipts",
          "eth_getBlockTransactionCountByHash",
          "eth_getBlockTransactionCountByNumber",
          "eth_getCode",
          "eth_getLogs",
          "eth_getProof",
          "eth_getStorageAt",
          "eth_getTransactionByBlockHashAndIndex",
          "eth_getTransactionByBlockNumberAndIndex",
          "eth_getTransactionByHash",
          "eth_getTransactionCount",
          "eth_getTransactionReceipt",
          "eth_maxPriorityFeePerGas",
          "eth_syncing",
          "net_version");

  @Inject Chain chain;

  public boolean allows(String method) {
    return READ_ONLY.contains(method);
  }

  /** The chain's answer, which has a result or an error. */
  public JsonNode relay(String method, JsonNode parameters) {
    if (!allows(method)) {
      throw new IllegalArgumentException(method + " is not relayed");
    }
    return chain.evm().relay(method, parameters);
  }
}
