package org.baseline.chain.anchoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigInteger;
import java.util.List;
import java.util.UUID;
import org.baseline.chain.contracts.CircuitKeys;
import org.baseline.chain.contracts.ProcessShieldContract;
import org.baseline.chain.contracts.Run;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.contracts.StepWords;
import org.baseline.chain.following.Tracking;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.Reverted;
import org.baseline.chain.sending.Sender;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;

/** Sends a client's own proof to a Shield that its organization tracks, at the node's expense. */
@ApplicationScoped
public class Pusher {
  /** Far more than a Shield needs. Any contract can be tracked, and it must not drain the node. */
  private static final BigInteger MOST_GAS = BigInteger.valueOf(2_000_000);

  @Inject Chain chain;
  @Inject Tracking tracking;
  @Inject CircuitKeys keys;
  @Inject Sender sender;

  /** Returns the transaction's hash once it is stored. Throws {@code Reverted} if it would fail. */
  public String push(
      UUID organizationId,
      Address shield,
      List<BigInteger> proof,
      List<BigInteger> publicInputs,
      BigInteger commitment) {
    tracking.watchOf(organizationId, shield);
    long circuits = keys.count(shield);
    Call call =
        circuits > 0
            ? anchor(shield, circuits, Run.ofWords(proof, publicInputs), commitment)
            : new ShieldContract(chain.evm(), shield)
                .verifyAndPush(proof, publicInputs, commitment);
    Sender.Quote quote = quote(call);
    if (quote.draft().gasLimit().compareTo(MOST_GAS) > 0) {
      throw Refusal.wrongState("the call needs more than " + MOST_GAS + " gas");
    }
    String purpose = "push " + Sha256.hex(call.data()) + " to " + shield;
    return sender.sendOnce(quote, purpose).hashes().getFirst();
  }

  private Call anchor(Address shield, long circuits, Run run, BigInteger commitment) {
    StepWords step = run.proved();
    if (!commitment.equals(step.next())) {
      throw Refusal.invalid("commitment", "the commitment is not the next state");
    }
    if (!step.isOfOneOf(circuits)) {
      throw Refusal.invalid("proof", "the Shield has no circuit of that number");
    }
    return new ProcessShieldContract(chain.evm(), shield)
        .anchor(List.of(run), keys.find(shield, List.of(step.step())));
  }

  private Sender.Quote quote(Call call) {
    try {
      return sender.quote(chain.settings().gas(), call);
    } catch (Reverted refusal) {
      if (refusal.error().isEmpty() && new ProcessShieldContract(chain.evm(), call.to()).isOne()) {
        throw Refusal.invalid(
            "address", call.to() + " is a Shield of format 2, whose keys this node does not have");
      }
      throw refusal;
    }
  }
}
