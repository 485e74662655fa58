package org.baseline.workflow.protocol;

import java.util.List;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.zk.record.FileReference;

/** What a decision asks of the world outside its instance. */
public sealed interface Effect {
  record Send(Address to, PeerMessage message) implements Effect {}

  /** To be answered with {@link Input.Proved} or {@link Input.ProofFailed}. */
  record Prove(ProvingInput input) implements Effect {}

  /** Consecutive steps for the Shield, which go under the id of the last. */
  record Anchor(List<Execution> steps) implements Effect {}

  /** To be answered with {@link Input.ShieldRead}. */
  record ReadShield() implements Effect {}

  /**
   * To be answered with {@link Input.FileChecked} for each. It is repeated until then.
   *
   * @param sources those who should have them, to be tried in turn
   */
  record FetchFiles(Execution execution, List<FileReference> files, List<Address> sources)
      implements Effect {}

  /** Has the Shield start the period after which the instance takes no more steps. */
  record GiveNotice() implements Effect {}

  /** An execution has a new status, or a new attempt. */
  record PublishExecution(Execution execution) implements Effect {}

  record PublishInstance(InstanceStatus status) implements Effect {}

  /** All parties have signed a record that this organization may see. */
  record Deliver(Execution execution) implements Effect {}

  /** The chain took a rival of a record that was delivered. */
  record Retract(Execution execution, String reason) implements Effect {}
}
