package org.baseline.workflow.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.baseline.messaging.NotYet;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Phase;

/**
 * Which agreed steps go to the Shield, and who sends them. Each proposer sends its own, in the
 * instance's order. Any party sends what is still missing after a grace period, so no one party can
 * keep a step off the chain.
 */
record Anchoring(WorkingCopy copy) {
  void sendOurs() {
    if (copy.isUnderNotice()) {
      if (!copy.isFrozen()) {
        takeOver();
      }
      return;
    }
    var ours = new ArrayList<Execution>();
    // Behind a step that is in flight, ours would revert; its leaf brings us back here.
    boolean inFront = true;
    for (Execution execution : due()) {
      inFront &= copy.isOurs(execution) && !isRequested(execution);
      if (inFront) {
        ours.add(execution);
      } else if (!isRequested(execution) && execution.settlement().anchorDueAt() == null) {
        copy.put(execution.anchorDueAt(copy.now().plus(copy.terms().anchorGrace())));
      }
    }
    if (!ours.isEmpty()) {
      send(ours);
    }
  }

  void takeOverIfOverdue() {
    if (copy.unanchored().stream()
        .map(execution -> execution.settlement().anchorDueAt())
        .anyMatch(deadline -> deadline != null && !deadline.isAfter(copy.now()))) {
      takeOver();
    }
  }

  /** We do not take another's word for a failure: our own try mends it, or fails the same way. */
  void tryForOurselves() {
    if (copy.open(Phase.PROPOSED).stream().anyMatch(each -> each.isSignedBy(copy.self()))) {
      throw new NotYet("the agreement has not arrived");
    }
    takeOver();
  }

  /** The steps stay in the history, since another party may yet get them anchored. */
  void fail(Input.AnchorRefused refused) {
    List<Execution> stranded = copy.unanchored();
    if (stranded.stream().noneMatch(execution -> execution.id().equals(refused.id()))) {
      return;
    }
    if (copy.isUnderNotice()) {
      // The last head will tell what stands.
      copy.readShield();
      return;
    }
    List<ExecutionId> due = idsOfDue();
    if (!due.contains(refused.id())) {
      // A reorg has dropped the notice that it was sent for, or a step that now holds it back.
      copy.unanchored().stream()
          .filter(each -> !due.contains(each.id()))
          .forEach(each -> copy.put(each.unsent()));
      copy.readShield();
      return;
    }
    stranded.forEach(each -> copy.publish(each.failed(notAnchored(refused.reason()))));
    copy.sendToAll(_ -> new PeerMessage.AnchorTrouble(copy.terms().instanceId()));
    copy.readShield();
  }

  /**
   * A step that needs no finality, or is held back, goes only with a later one. If that was sent
   * while this one was on chain, it went without it, and cannot land now that a reorg has dropped
   * it.
   */
  void sendAgainAfter(Execution dropped) {
    if (!idsOfDue().contains(dropped.id())) {
      copy.unanchored().stream()
          .filter(later -> later.position() > dropped.position() && isRequested(later))
          .forEach(later -> copy.put(later.unsent()));
    }
  }

  static String notAnchored(String cause) {
    return "it could not be anchored: " + cause;
  }

  private void takeOver() {
    copy.unanchored().forEach(execution -> copy.put(execution.anchorDueAt(null)));
    send(due());
  }

  /**
   * The executions that require finality, as all do under notice, and may have it. The chain takes
   * steps in order, so one whose signatures we lack holds back all from there on, and so does a
   * step whose latest record breaks a finality requirement.
   */
  private List<Execution> due() {
    var holding = new TreeSet<Integer>();
    var due = new ArrayList<Execution>();
    for (Execution execution : copy.unanchored()) {
      if (!copy.isSignedByAll(execution)) {
        break;
      }
      Terms.Step step = copy.terms().step(execution.step());
      if (execution.transition().holdsFinality() && step.hasFinalityRules()) {
        holding.add(execution.step());
      } else {
        holding.remove(execution.step());
      }
      if (holding.isEmpty()) {
        if (step.requiresFinality() || copy.isUnderNotice()) {
          due.add(execution);
        }
      } else if (execution.reason() == null) {
        String name = copy.terms().step(holding.first()).name();
        copy.put(
            execution.explained("anchoring is held back by a finality requirement of " + name));
      }
    }
    return due;
  }

  private List<ExecutionId> idsOfDue() {
    return due().stream().map(Execution::id).toList();
  }

  private void send(List<Execution> due) {
    if (due.stream().allMatch(Anchoring::isRequested)) {
      return;
    }
    due.forEach(execution -> copy.put(execution.sentToChain()));
    int last = due.getLast().position();
    // Only the unbroken run that ends there: a leaf before it may have been dropped and not the
    // rest.
    var steps = new ArrayList<Execution>();
    for (Execution execution : copy.unanchored().reversed()) {
      if (execution.position() == last - steps.size()) {
        steps.addFirst(execution);
      }
    }
    copy.emit(new Effect.Anchor(steps));
  }

  private static boolean isRequested(Execution execution) {
    return execution.settlement().anchorRequested();
  }
}
