package org.baseline.chain.contracts;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.chain.ChainLoops;
import org.baseline.chain.following.TrackedShields;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.sending.ContractDeployer;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.step.WorkflowCircuits;

/** The Shields of workflows. An address follows from the keys, and in format 2 from the terms. */
@ApplicationScoped
public class Shields {
  public static final int MAX_STEPS = WorkflowCircuits.MAX_STEPS;

  @Inject Chain chain;
  @Inject ContractDeployer deployer;
  @Inject TrackedShields tracked;
  @Inject CircuitKeys circuitKeys;
  @Inject ChainLoops loops;
  @Inject Transactions transactions;

  /**
   * Returns once the contracts for these keys are on the chain, creating those that are not.
   *
   * @param reference what the log and the stored transactions call it
   */
  public DeployedShield deploy(String reference, List<VerifyingKey> keys) {
    Creation verifier = verifierOf(keys);
    Creation shield = ShieldContract.over(verifier.address(), ShieldContract.HEIGHT);
    deployer.ensure(chain.settings().gas(), reference, verifier, shield);
    long block = contract(shield.address()).firstBlock();
    return new DeployedShield(shield.address(), verifier.address(), block);
  }

  /**
   * Throws a Refusal unless the addresses are those of our code with exactly these keys, and {@link
   * ChainUnavailable} while this node's view of the chain does not have the contracts.
   */
  public void check(DeployedShield deployed, List<VerifyingKey> keys) {
    Address verifier = verifierOf(keys).address();
    if (!deployed.verifier().equals(verifier)) {
      throw Refusal.invalid(
          "verifier", deployed.verifier() + " is not the Verifier of this workflow's keys");
    }
    if (!deployed.shield().equals(ShieldContract.over(verifier, ShieldContract.HEIGHT).address())) {
      throw Refusal.invalid(
          "shield", deployed.shield() + " is not the Shield of this workflow's Verifier");
    }
    if (!chain.evm().hasCode(verifier) || !chain.evm().hasCode(deployed.shield())) {
      throw new ChainUnavailable("the Shield " + deployed.shield() + " is not on the chain yet");
    }
  }

  /**
   * Returns once the Shield of format 2 is on the chain. It is its own verifier. The node keeps the
   * keys, which anchoring needs.
   */
  public DeployedShield deploy(String reference, ShieldTerms terms) {
    Creation creation = terms.creation();
    Address shield = creation.address();
    deployer.ensure(chain.settings().gas(), reference, creation);
    circuitKeys.keep(shield, terms.circuitKeys());
    return new DeployedShield(shield, shield, contract(shield).firstBlock());
  }

  /**
   * Throws a Refusal unless both addresses are that of our code with exactly these terms, and
   * {@link ChainUnavailable} while this node's view of the chain does not have it. The node keeps
   * the keys, which anchoring needs.
   */
  public void check(DeployedShield deployed, ShieldTerms terms) {
    Address shield = ShieldContract.addressFor(terms);
    if (!deployed.shield().equals(shield)) {
      throw Refusal.invalid(
          "shield",
          deployed.shield()
              + " is not the Shield of this workflow's definition, keys and period of notice");
    }
    if (!deployed.verifier().equals(shield)) {
      throw Refusal.invalid(
          "verifier", deployed.verifier() + " is not the Shield, which checks the proofs itself");
    }
    if (!chain.evm().hasCode(shield)) {
      throw new ChainUnavailable("the Shield " + shield + " is not on the chain yet");
    }
    circuitKeys.keep(shield, terms.circuitKeys());
  }

  /** From now on the node copies the Shield's leaves, from its first, and fires LeafChanged. */
  @Transactional
  public void track(UUID organizationId, DeployedShield deployed) {
    tracked.watch(organizationId, deployed.shield(), true);
    transactions.afterCommit(() -> loops.wake(ChainLoops.Task.FOLLOW));
  }

  /** An instance's last state on the chain, final or not; zero if it has none. */
  public Fr head(Address shield, Fr signersDigest) {
    return Fr.of(contract(shield).head(signersDigest.toBigInteger()));
  }

  /** An instance's head and notice in a Shield of format 2. It calls the chain: hold no lock. */
  public InstanceStanding standing(Address shield, Fr signersDigest) {
    return new ProcessShieldContract(chain.evm(), shield).standing(signersDigest, chain::lastFinal);
  }

  private ShieldContract contract(Address shield) {
    return new ShieldContract(chain.evm(), shield);
  }

  private static Creation verifierOf(List<VerifyingKey> keys) {
    if (keys.isEmpty() || keys.size() > MAX_STEPS) {
      throw Refusal.invalid("worksteps", "a workflow has from 1 to " + MAX_STEPS + " steps");
    }
    return ShieldContract.verifierOf(keys);
  }
}
