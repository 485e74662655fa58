package org.baseline.chain.contracts;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import org.baseline.chain.rpc.Call;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.VerifyingKey;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/** A new, empty Shield of format 2. */
final class TestProcessShield {
  static final Duration NOTICE = Duration.ofDays(7);

  private static final SecureRandom RANDOM = new SecureRandom();

  final ProcessShieldContract contract;
  final ShieldContract tree;
  final List<CircuitKey> keys;

  private final TestChain chain;

  TestProcessShield(TestChain chain, List<VerifyingKey> verifyingKeys) {
    var terms = new ShieldTerms(verifyingKeys, Fr.random(RANDOM).toHex(), NOTICE);
    this.chain = chain;
    contract = chain.shieldFor(terms);
    tree = new ShieldContract(chain.evm, contract.address());
    keys = terms.circuitKeys();
  }

  TestInstance newInstance() {
    return new TestInstance(chain.id, contract.address());
  }

  Call anchor(Run... runs) {
    return contract.anchor(List.of(runs), keys);
  }

  /** Proves the last of the steps alone. */
  Call anchor(List<SignedStep> steps) {
    return anchor(Run.of(steps));
  }

  static Insertion insertionIn(TransactionReceipt receipt) {
    return Insertion.of(receipt.getLogs().getLast());
  }

  static List<String> statesOf(List<SignedStep> steps) {
    return steps.stream().map(step -> step.transition().next().toHex()).toList();
  }
}
