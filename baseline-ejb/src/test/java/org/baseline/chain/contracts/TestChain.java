package org.baseline.chain.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.Evm;
import org.baseline.chain.rpc.Reverted;
import org.baseline.chain.sending.Draft;
import org.baseline.chain.sending.Fees;
import org.baseline.localnet.Anvil;
import org.baseline.platform.Address;
import org.baseline.zk.groth16.VerifyingKey;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.Hash;
import org.web3j.protocol.core.methods.response.TransactionReceipt;
import tools.jackson.databind.JsonNode;

/** A real chain with one funded account, for tests that need no container. */
public final class TestChain implements AutoCloseable {
  public final Anvil anvil = Anvil.start();
  public final Evm evm = new Evm(URI.create(anvil.url()));
  final long id = evm.chainId();

  private final Credentials stranger = Credentials.create(anvil.fundedAccount().privateKey());

  Address create(Creation creation) {
    if (!evm.hasCode(creation.address())) {
      send(creation.call());
    }
    return creation.address();
  }

  public ShieldContract shieldFor(List<VerifyingKey> keys) {
    Address verifier = create(ShieldContract.verifierOf(keys));
    return new ShieldContract(evm, create(ShieldContract.over(verifier, ShieldContract.HEIGHT)));
  }

  public ProcessShieldContract shieldFor(ShieldTerms terms) {
    return new ProcessShieldContract(evm, create(terms.creation()));
  }

  /** The same call, made by a contract that passes on whatever it gets. */
  public Call throughAnotherContract(Call call) {
    var forwarder = new Address("0x" + "f0".repeat(20));
    // calldatacopy(0, 0, size); if iszero(call(gas, to, 0, 0, size, 0, 0)) { revert(0, 0) }
    String code = "0x365f5f375f5f365f5f73%s5af16026575f5ffd5b00";
    anvil.call("anvil_setCode", forwarder.hex(), code.formatted(call.to().hex().substring(2)));
    return new Call(forwarder, call.data());
  }

  public JsonNode snapshot() {
    return anvil.call("evm_snapshot");
  }

  public void revertTo(JsonNode snapshot) {
    anvil.call("evm_revert", snapshot);
  }

  public void mine(int blocks) {
    anvil.call("anvil_mine", "0x" + Integer.toHexString(blocks));
  }

  public void mineAt(Instant time) {
    dateNextBlock(time);
    mine(1);
  }

  void dateNextBlock(Instant time) {
    anvil.call("evm_setNextBlockTimestamp", time.getEpochSecond());
  }

  public TransactionReceipt send(Call call) {
    return send(stranger, call);
  }

  /** Sends with exactly the estimated gas, which shows that the estimate is enough. */
  TransactionReceipt send(Credentials key, Call call) {
    var from = new Address(key.getAddress());
    Fees fees = Fees.suggested(evm.tip().baseFee(), BigInteger.ONE, BigInteger.TEN.pow(12));
    String signed =
        new Draft(id, call, evm.estimateGas(from, call), fees).sign(evm.takenNonces(from), key);
    assertThat(evm.offer(signed)).isEmpty();
    TransactionReceipt receipt =
        await()
            .atMost(Duration.ofMinutes(1))
            .pollDelay(Duration.ZERO)
            .pollInterval(Duration.ofMillis(10))
            .until(() -> evm.receipt(Hash.sha3(signed)), Optional::isPresent)
            .orElseThrow();
    assertThat(receipt.isStatusOK()).isTrue();
    return receipt;
  }

  void assertRefuses(Call call, ContractError error) {
    assertReverts(() -> evm.call(call), error);
  }

  static void assertReverts(ThrowingCallable attempt, ContractError error) {
    assertThatExceptionOfType(Reverted.class)
        .isThrownBy(attempt)
        .satisfies(reverted -> assertThat(reverted.error()).contains(error));
  }

  @Override
  public void close() {
    evm.close();
    anvil.close();
  }
}
