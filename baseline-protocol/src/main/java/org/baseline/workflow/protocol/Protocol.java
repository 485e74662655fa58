package org.baseline.workflow.protocol;

import java.time.Instant;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;

/** Decides what one party does with one input to one instance. */
public final class Protocol {
  private Protocol() {}

  /** Changes nothing: the caller stores the decision and carries out its effects, all or none. */
  public static Decision decide(InstanceView instance, Input input, Instant now) {
    var copy = new WorkingCopy(instance, now);
    try {
      take(copy, input);
      followUp(copy);
      return copy.changes();
    } catch (Refusal refusal) {
      return new Decision.Refused(refusal);
    } catch (NotYet early) {
      return new Decision.Early(String.valueOf(early.getMessage()));
    }
  }

  private static void take(WorkingCopy copy, Input input) {
    switch (input) {
      case Input.Open _ -> new Reminders(copy).announce();
      case Input.Submit submit -> new Submissions(copy).submit(submit);
      case Input.Execute execute -> new Submissions(copy).execute(execute);
      case Input.TakeLease lease -> new Proving(copy).lease(lease);
      case Input.RenewLease(var token) -> new Proving(copy).renew(token);
      case Input.Proved proved -> new Proving(copy).propose(proved);
      case Input.ProofFailed failure -> new Proving(copy).retryLater(failure);
      case Input.FileChecked checked -> new RecordFiles(copy).take(checked);
      case Input.Approve(var id) -> new Countersigning(copy).approve(id);
      case Input.Reject(var id, var reason) -> new Closing(copy).rejectByHand(id, reason);
      case Input.Terminate _ -> new Terminating(copy).giveNotice();
      case Input.FromPartner from -> receive(copy, from);
      case Input.RecapAsked(var asker, var since) -> new Inquiries(copy).recapSince(asker, since);
      case Input.ShieldRead read -> new ChainFollowing(copy).follow(read);
      case Input.AnchorRefused refused -> new Anchoring(copy).fail(refused);
      case Input.MembersRemoved(var removed) -> new Closing(copy).rejectWhatNeeds(removed);
      case Input.Timer _ -> {
        new Anchoring(copy).takeOverIfOverdue();
        new Reminders(copy).sendIfDue();
        new Terminating(copy).checkIfDue();
      }
    }
  }

  private static void receive(WorkingCopy copy, Input.FromPartner from) {
    Address sender = from.sender();
    copy.terms().requirePartner(sender);
    switch (from.message()) {
      case PeerMessage.Opened _ -> new Reminders(copy).inquireLaterIfCatchingUp();
      case PeerMessage.Proposal proposal ->
          new Countersigning(copy).consider(sender, proposal, from.arrivedAt());
      case PeerMessage.Stale(var attempt) -> new Staleness(copy).proveAnew(sender, attempt);
      case PeerMessage.Countersignature yes -> new Agreeing(copy).collect(sender, yes);
      case PeerMessage.Agreement agreement -> new Agreeing(copy).accept(sender, agreement);
      case PeerMessage.Rejection no -> new Closing(copy).closeOnRejection(sender, no);
      case PeerMessage.Closure closure -> new Closing(copy).setAside(sender, closure);
      case PeerMessage.Returned returned -> new Closing(copy).proveAnew(returned);
      case PeerMessage.AnchorTrouble _ -> new Anchoring(copy).tryForOurselves();
      case PeerMessage.Inquiry inquiry -> new Inquiries(copy).answer(sender, inquiry);
      case PeerMessage.Recap recap -> new Recaps(copy).receive(sender, recap);
    }
  }

  /** What any change may call for. It is asked after every input, so no rule has to remember it. */
  private static void followUp(WorkingCopy copy) {
    new Terminating(copy).settle();
    new Agreeing(copy).concludeIfAllSigned();
    new Countersigning(copy).backTheFirst();
    new Anchoring(copy).sendOurs();
    new Progress(copy).update();
    new Proving(copy).schedule();
    new Reminders(copy).schedule();
  }
}
