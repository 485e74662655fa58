package org.baseline.chain.sending;

import java.math.BigInteger;
import org.baseline.chain.rpc.Call;
import org.baseline.platform.Address;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.RawTransaction;
import org.web3j.crypto.TransactionDecoder;
import org.web3j.crypto.TransactionEncoder;
import org.web3j.crypto.transaction.type.Transaction1559;
import org.web3j.utils.Numeric;

/** A transaction that lacks only its nonce and signature. */
public record Draft(long chainId, Call call, BigInteger gasLimit, Fees fees) {
  /** The most that a transaction may use (EIP-7825). */
  private static final BigInteger GAS_CAP = BigInteger.ONE.shiftLeft(24);

  /** Covers the storage that a Shield may have to fill if other leaves get in first. */
  private static final BigInteger RESERVE = BigInteger.valueOf(150_000);

  static Draft estimated(long chainId, Call call, BigInteger gas, Fees fees) {
    return new Draft(chainId, call, gas.add(gas.shiftRight(4)).add(RESERVE).min(GAS_CAP), fees);
  }

  static Draft of(String signed) {
    var parts = (Transaction1559) TransactionDecoder.decode(signed).getTransaction();
    return new Draft(
        parts.getChainId(),
        new Call(new Address(parts.getTo()), Numeric.prependHexPrefix(parts.getData())),
        parts.getGasLimit(),
        new Fees(parts.getMaxFeePerGas(), parts.getMaxPriorityFeePerGas()));
  }

  Draft paying(Fees other) {
    return new Draft(chainId, call, gasLimit, other);
  }

  /** What the sender must own for a client to take it. */
  BigInteger highestCost() {
    return gasLimit.multiply(fees.maximum());
  }

  public String sign(long nonce, Credentials key) {
    RawTransaction transaction =
        RawTransaction.createTransaction(
            chainId,
            BigInteger.valueOf(nonce),
            gasLimit,
            call.to().hex(),
            BigInteger.ZERO,
            call.data(),
            fees.priority(),
            fees.maximum());
    return Numeric.toHexString(TransactionEncoder.signMessage(transaction, key));
  }
}
