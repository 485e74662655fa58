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

  private static final long FIRST_RANGE = 2_048;

  /** With more in one answer, a range twice as long might be too much for the endpoint. */
  private static final int FEW_LOGS = 500;

  /** Zero before its first step. */
  public Fr head() {
    return Fr.of(shield.head(signersDigest.toBigInteger()));
  }

  /**
   * Reads the Shield's events from the newest back, until it has found all of these states.
   *
   * @param likelyBlock where to look first
   */
  public Map<Fr, Reached> trace(Set<Fr> states, OptionalLong likelyBlock) {
    var found = new HashMap<Fr, Reached>();
    states.forEach(state -> found.put(state, Reached.NO));
    likelyBlock.ifPresent(block -> note(logs(block, block).orElseThrow(), found));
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
      note(logs.get(), found);
      to = from - 1;
      if (!wasDeclined && logs.get().size() < FEW_LOGS) {
        range *= 2;
      }
    }
    return found;
  }

  private Optional<List<Log>> logs(long from, long to) {
    return shield.evm().logs(List.of(shield.address()), InstanceEvent.WITH_INSERTIONS, from, to);
  }

  private void note(List<Log> logs, Map<Fr, Reached> found) {
    var owners = new ArrayList<Advanced>();
    for (Log log : logs) {
      Optional<InstanceEvent> event = InstanceEvent.of(log);
      if (event.isPresent()) {
        if (event.get() instanceof Advanced advanced) {
          owners.add(advanced);
        }
      } else if (owners.isEmpty()) {
        noteByCall(log, found);
      } else {
        noteByOwners(Insertion.of(log), owners, found);
        owners.clear();
      }
    }
  }

  private void noteByOwners(Insertion insertion, List<Advanced> owners, Map<Fr, Reached> found) {
    List<Advanced> ours =
        owners.stream().filter(owner -> owner.signersDigest().equals(signersDigest)).toList();
    for (int i = 0; i < insertion.leaves().size(); i++) {
      long index = insertion.firstIndex() + i;
      if (ours.stream().anyMatch(owner -> owner.covers(index))) {
        found.replace(Fr.fromHex(insertion.leaves().get(i)), Reached.YES);
      }
    }
  }

  private void noteByCall(Log log, Map<Fr, Reached> found) {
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
