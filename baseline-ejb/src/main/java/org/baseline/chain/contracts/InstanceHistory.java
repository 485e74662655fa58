package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.baseline.chain.contracts.InstanceEvent.Advanced;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.zk.field.Fr;
import org.web3j.protocol.core.methods.response.Log;

/**
 * Finds out from the chain alone which states an instance has been in. A leaf does not show that:
 * whoever can forge proofs can plant any leaf under signers of its own. The call that brought the
 * leaf names its signers, so that is read too. A Shield of format 2 names them in an event.
 */
public record InstanceHistory(ShieldContract shield, Fr signersDigest) {
  /** Whether the instance was ever in a state. */
  public enum Reached {
    YES,
    NO,
    /** It is a leaf, but came through another contract, whose call to the Shield no block shows. */
    UNKNOWN
  }

  /**
   * A leaf that a Shield of format 2 took from the instance's signers.
   *
   * @param isProved false for a skipped step, whose proof the Shield never saw
   */
  public record OwnLeaf(long index, Fr state, long block, boolean isProved) {}

  private static final long FIRST_RANGE = 2_048;

  /** With more in one answer, a range twice as long might be too much for the endpoint. */
  private static final int FEW_LOGS = 500;

  /** Zero before its first step. */
  public Fr head() {
    return Fr.of(shield.head(signersDigest.toBigInteger()));
  }

  /**
   * Reads the events of a Shield of format 1 from the newest back, until it has found all of these
   * states.
   *
   * @param likelyBlock where to look first
   */
  public Map<Fr, Reached> trace(Set<Fr> states, OptionalLong likelyBlock) {
    var found = new HashMap<Fr, Reached>();
    states.forEach(state -> found.put(state, Reached.NO));
    likelyBlock.ifPresent(
        block -> logs(block, block).orElseThrow().forEach(log -> note(log, found)));
    long first = shield.firstBlock();
    long to = shield.evm().tip().block().number();
    long range = FIRST_RANGE;
    boolean wasDeclined = false;
    while (to >= first && !found.values().stream().allMatch(Reached.YES::equals)) {
      long from = Math.max(first, to - range + 1);
      Optional<List<Log>> logs = logs(from, to);
      if (logs.isEmpty()) {
        wasDeclined = true;
        range = (to - from + 1) / 2;
        continue;
      }
      logs.get().forEach(log -> note(log, found));
      to = from - 1;
      if (!wasDeclined && logs.get().size() < FEW_LOGS) {
        range *= 2;
      }
    }
    return found;
  }

  /** Every leaf of an instance of format 2, in order. */
  public List<OwnLeaf> leaves() {
    var leaves = new ArrayList<OwnLeaf>();
    for (Log log : advances()) {
      var run = (Advanced) InstanceEvent.of(log).orElseThrow();
      long block = log.getBlockNumber().longValueExact();
      Insertion insertion =
          logs(block, block).orElseThrow().stream()
              .map(Insertion::of)
              .filter(each -> each.block().hash().equals(log.getBlockHash()))
              .filter(each -> each.firstIndex() <= run.firstLeaf())
              .filter(each -> run.firstLeaf() < each.firstIndex() + each.leaves().size())
              .findFirst()
              .orElseThrow(() -> new ChainUnavailable("the chain changed while it was read"));
      for (long index = run.firstLeaf(); run.covers(index); index++) {
        String leaf = insertion.leaves().get((int) (index - insertion.firstIndex()));
        leaves.add(new OwnLeaf(index, Fr.fromHex(leaf), block, !run.covers(index + 1)));
      }
    }
    return leaves;
  }

  /** In one call, unless the endpoint limits its ranges. */
  private List<Log> advances() {
    var found = new ArrayList<Log>();
    long from = shield.firstBlock();
    long tip = shield.evm().tip().block().number();
    long range = tip - from + 1;
    while (from <= tip) {
      long to = Math.min(tip, from + range - 1);
      Optional<List<Log>> logs =
          shield
              .evm()
              .logs(
                  List.of(shield.address()),
                  List.of(InstanceEvent.ADVANCED),
                  signersDigest.toHex(),
                  from,
                  to);
      if (logs.isEmpty()) {
        range = (to - from + 1) / 2;
      } else {
        found.addAll(logs.get());
        from = to + 1;
      }
    }
    return found;
  }

  private Optional<List<Log>> logs(long from, long to) {
    return shield.evm().logs(List.of(shield.address()), Insertion.TOPICS, from, to);
  }

  private void note(Log log, Map<Fr, Reached> found) {
    List<Fr> wanted =
        Insertion.of(log).leaves().stream()
            .map(Fr::fromHex)
            .filter(leaf -> found.getOrDefault(leaf, Reached.YES) != Reached.YES)
            .toList();
    if (wanted.isEmpty()) {
      return;
    }
    Optional<Call> direct =
        shield.evm().callBehind(log).filter(call -> call.to().equals(shield.address()));
    for (Fr state : wanted) {
      if (direct.isEmpty()) {
        found.put(state, Reached.UNKNOWN);
      } else if (leadsTo(state, direct.get())) {
        found.put(state, Reached.YES);
      }
    }
  }

  /** Both functions that add leaves take the steps' public inputs as their second argument. */
  private boolean leadsTo(Fr state, Call push) {
    List<BigInteger> inputs = Abi.numbersArgument(push, 1);
    var wanted = List.of(state.toBigInteger(), signersDigest.toBigInteger());
    for (int end = 3; end <= inputs.size(); end += 3) {
      if (inputs.subList(end - 2, end).equals(wanted)) {
        return true;
      }
    }
    return false;
  }
}
