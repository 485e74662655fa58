package org.baseline.workflow.protocol;

import java.time.Instant;
import java.util.List;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Lease;
import org.baseline.workflow.protocol.state.SeenNotice;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** All that can happen to an instance. What must be random comes with the input. */
public sealed interface Input {
  /** This organization has opened the instance, and any party may take its first step. */
  record Open() implements Input {}

  /**
   * A record for the queue. Its type picks its step.
   *
   * @param recipients must all take part in that step
   * @param position refuses the record unless the instance stands there
   */
  record Submit(
      ExecutionId id,
      String type,
      JsonNode record,
      String businessId,
      List<Address> recipients,
      @Nullable Integer position)
      implements Input {}

  /**
   * A record whose caller waits for the proof. It is queued and leased at once if nothing is open
   * before it; otherwise nothing happens, and the caller asks again.
   */
  record Execute(
      ExecutionId id, int step, JsonNode record, TakeLease lease, @Nullable Integer position)
      implements Input {}

  /** A worker is free to prove. */
  record TakeLease(Lease.Token token, Fr salt) implements Input {}

  /** The worker is still at it. */
  record RenewLease(Lease.Token token) implements Input {}

  record Proved(ProvingInput input, int circuit, String proof) implements Input {}

  record ProofFailed(Lease.Token token, String reason) implements Input {}

  /** A file of this execution is here now, or its proposer has sent other bytes in its place. */
  record FileChecked(ExecutionId id, String sha256, boolean matches) implements Input {}

  record Approve(ExecutionId id) implements Input {}

  /** A person's no to a partner's proposal, or the withdrawal of our own. */
  record Reject(ExecutionId id, @Nullable String reason) implements Input {}

  /** This organization leaves the instance. */
  record Terminate() implements Input {}

  /** The time is when the message reached our inbox, which may be long before we read it. */
  record FromPartner(Address sender, PeerMessage message, Instant arrivedAt) implements Input {}

  /** A partner has restored a backup, and asks for all that was agreed from a time on. */
  record RecapAsked(Address asker, Instant since) implements Input {}

  /**
   * The instance's head in the Shield, read before the lock was taken.
   *
   * @param changedLeaves states whose leaves have appeared, become final or been dropped
   */
  record ShieldRead(Fr head, Instant readAt, List<Fr> changedLeaves, @Nullable SeenNotice notice)
      implements Input {}

  /** The Shield will never take the steps that were sent under this id. */
  record AnchorRefused(ExecutionId id, String reason) implements Input {}

  record MembersRemoved(List<Address> removed) implements Input {}

  /** A reminder, an anchor or a deadline may be due. */
  record Timer() implements Input {}
}
