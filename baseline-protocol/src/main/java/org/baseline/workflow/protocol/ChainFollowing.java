package org.baseline.workflow.protocol;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.Recovery;
import org.baseline.workflow.protocol.state.SeenLeaf;
import org.baseline.workflow.protocol.state.Settlement;
import org.baseline.zk.field.Fr;

/**
 * The chain decides. The Shield demands every party's signature, so its head is a state that we
 * signed: if it is not in our history, our history gives way.
 *
 * <p>Only its proof ties a leaf to an instance, so whoever can forge one can plant any leaf under
 * signers of its own. A leaf counts only once the instance's head is at it or past it.
 */
record ChainFollowing(WorkingCopy copy) {
  void follow(Input.ShieldRead read) {
    OptionalInt reached = positionOf(read.head());
    int confirmed = reached.orElse(0);
    if (reached.isEmpty()) {
      Optional<Branch> branch = Branch.leadingTo(read.head(), copy);
      branch.ifPresent(this::adoptWhatWeHaveSeen);
      reached = positionOf(read.head());
      confirmed = branch.map(each -> each.lastInHistory(copy)).orElse(0);
    }
    followLeaves(read.changedLeaves(), confirmed);
    Instant lastRead = recovery().headReadAt();
    boolean isNewest = lastRead == null || !read.readAt().isBefore(lastRead);
    new Terminating(copy).follow(read, isNewest);
    if (isNewest) {
      var standing = reached.isEmpty() ? Recovery.Standing.BEHIND : Recovery.Standing.CURRENT;
      copy.set(recovery().with(standing, read.readAt()));
      if (recovery().recapsWaiting() && isCurrent()) {
        new Recaps(copy).takeThoseThatAllVouchFor();
      }
    }
  }

  /**
   * Whether we may sign, and prove from the queue: not while the head is outside our history. After
   * a restore we first read the head, since we may have forgotten steps that are on chain; this
   * asks for that reading.
   */
  boolean isCurrent() {
    if (recovery().standing() != Recovery.Standing.CURRENT) {
      return false;
    }
    Instant lastRead = requireNonNullElse(recovery().headReadAt(), Instant.EPOCH);
    if (copy.lookups().catchUpAskedAt().filter(lastRead::isBefore).isEmpty()) {
      return true;
    }
    copy.set(recovery().with(Recovery.Standing.UNCHECKED, recovery().headReadAt()));
    copy.readShield();
    return false;
  }

  private OptionalInt positionOf(Fr state) {
    return state.isZero()
        ? OptionalInt.of(0)
        : copy.agreedLeadingTo(state).stream().mapToInt(Execution::position).findFirst();
  }

  /**
   * Only a final leaf overturns what we have told our systems, and only a final leaf makes up for
   * signatures that we lack: after a reorg we could not anchor that step again.
   */
  private void adoptWhatWeHaveSeen(Branch branch) {
    var adoption = new Adoption(copy);
    for (Branch.Step step : branch.steps()) {
      Optional<SeenLeaf> leaf = copy.lookups().leaf(step.state());
      boolean contested = step.position() <= copy.state().position();
      boolean mustBeFinal = contested || !step.isSignedByAll(copy);
      if (!step.isComplete(copy) || leaf.filter(it -> it.isFinal() || !mustBeFinal).isEmpty()) {
        return;
      }
      if (contested) {
        adoption.overturnAfter(branch);
      }
      adoption.adopt(step);
    }
  }

  private void followLeaves(List<Fr> changed, int confirmed) {
    var executions = new TreeMap<Integer, Execution>();
    changed.forEach(
        state -> copy.agreedLeadingTo(state).ifPresent(it -> executions.put(it.position(), it)));
    for (Execution live : copy.liveAgreed()) {
      if (live.position() <= confirmed || live.is(Phase.ANCHORED) || recovery().leafInDoubt()) {
        executions.put(live.position(), live);
      }
    }
    boolean inDoubt = false;
    var dropped = new ArrayList<Execution>();
    for (Execution execution : executions.values()) {
      Optional<SeenLeaf> leaf = copy.lookups().leaf(execution.transition().next());
      Settlement known = execution.settlement();
      if (leaf.isEmpty()) {
        if (known.leafIndex() != null) {
          update(execution, execution.droppedFromChain());
          dropped.add(execution);
        }
      } else if (execution.position() <= confirmed || leaf.get().txHash().equals(known.txHash())) {
        update(execution, execution.seenOnChain(leaf.get()));
      } else {
        inDoubt = true;
      }
    }
    dropped.forEach(new Anchoring(copy)::sendAgainAfter);
    copy.set(recovery().withLeafInDoubt(inDoubt));
  }

  private void update(Execution before, Execution after) {
    if (after.status() != before.status()) {
      copy.publish(after);
    } else if (!after.equals(before)) {
      copy.put(after);
    }
  }

  private Recovery recovery() {
    return copy.instance().recovery();
  }
}
