package org.baseline.chain.following;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.chain.ChainLoops;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.Reverted;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;

/** The Shields that an organization follows by its own choice, beside those of its workflows. */
@ApplicationScoped
public class Tracking {
  private static final int MOST_BY_CHOICE = 100;

  @Inject Chain chain;
  @Inject TrackedShields tracked;
  @Inject TreeWriter treeWriter;
  @Inject ChainLoops loops;
  @Inject Transactions transactions;

  /** Takes any contract that keeps the Baseline Protocol's tree and events. */
  public void track(UUID organizationId, Address shield) {
    requireShieldAt(shield);
    transactions.inNewTransaction(
        () -> {
          long others =
              tracked.watchesOf(organizationId).stream()
                  .filter(watch -> !watch.isForWorkflow() && !watch.shield().equals(shield))
                  .count();
          if (others >= MOST_BY_CHOICE) {
            throw Refusal.wrongState(
                "an organization tracks at most "
                    + MOST_BY_CHOICE
                    + " Shields beside its workflows'");
          }
          tracked.watch(organizationId, shield, false);
        });
    loops.wake(ChainLoops.Task.FOLLOW);
  }

  /** Pruning deletes the stored leaves, but only if no other organization tracks them. */
  @Transactional
  public void untrack(UUID organizationId, Address shield, boolean prune) {
    ShieldWatch watch = watchOf(organizationId, shield);
    if (watch.isForWorkflow()) {
      throw Refusal.wrongState("a workflow needs the Shield " + shield);
    }
    tracked.remove(watch);
    if (prune) {
      treeWriter.prune(shield);
    }
  }

  @Transactional
  public List<Address> shieldsOf(UUID organizationId) {
    return tracked.watchesOf(organizationId).stream().map(ShieldWatch::shield).toList();
  }

  /** Refused alike whether no one tracks it or only others do. */
  @Transactional
  public ShieldWatch watchOf(UUID organizationId, Address shield) {
    return tracked
        .findWatch(organizationId, shield)
        .orElseThrow(
            () -> new Refusal(ErrorCode.NOT_FOUND, "the Shield " + shield + " is not tracked"));
  }

  private void requireShieldAt(Address address) {
    if (!chain.evm().hasCode(address)) {
      throw Refusal.invalid("address", "there is no contract at " + address);
    }
    try {
      new ShieldContract(chain.evm(), address).treeHeight();
    } catch (Reverted | IllegalArgumentException e) {
      throw Refusal.invalid(
          "address", "the contract at " + address + " is not a Shield: " + e.getMessage());
    }
  }
}
