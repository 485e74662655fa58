package org.baseline.workflow.protocol;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.AttemptId;
import org.baseline.workflow.protocol.state.Charter;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceId;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What parties tell each other about an instance. Any of these may be lost, late or repeated. */
public sealed interface PeerMessage extends Message {
  /** The version of the protocol that asks again, and so knows inquiries and returned proposals. */
  int WITH_INQUIRIES = 2;

  /** The version that runs workflows of format 2. */
  int WITH_PROCESSES = 3;

  InstanceId about();

  /** What a party needs if this is the first that it hears of the instance. */
  default Optional<Charter> introduction() {
    return Optional.empty();
  }

  /** An instance has been opened with no first step yet. */
  @MessageType(opcode = Opcode.SYNC, name = "instance")
  record Opened(Charter charter) implements PeerMessage {
    @Override
    public InstanceId about() {
      return charter.instanceId();
    }

    @Override
    public Optional<Charter> introduction() {
      return Optional.of(charter);
    }
  }

  /**
   * A proposer asks a party to countersign a step.
   *
   * @param charter comes with an instance's first step
   * @param disclosure goes only to the step's participants
   */
  @MessageType(opcode = Opcode.BLINE, name = "proposal")
  record Proposal(
      InstanceId instanceId,
      ExecutionId executionId,
      int step,
      @JsonProperty("claim") ProvedTransition transition,
      @Nullable Charter charter,
      @Nullable Disclosure disclosure)
      implements PeerMessage {

    public record Disclosure(JsonNode record, Fr salt, @Nullable String businessId) {}

    /** As much of an execution as that party may see. */
    public static Proposal to(Address party, Execution execution, Terms terms) {
      String businessId = execution.content().businessId();
      return new Proposal(
          terms.instanceId(),
          execution.id(),
          execution.step(),
          execution.transition(),
          execution.position() == 1 ? terms.charter() : null,
          execution
              .opening()
              .filter(_ -> terms.takesPart(party, execution.step()))
              .map(opening -> new Disclosure(opening.record(), opening.salt(), businessId))
              .orElse(null));
    }

    @Nullable Fr salt() {
      return disclosure == null ? null : disclosure.salt();
    }

    @Override
    public InstanceId about() {
      return instanceId;
    }

    @Override
    public Optional<Charter> introduction() {
      return Optional.ofNullable(charter);
    }
  }

  /** A message that follows a proposal. */
  sealed interface AboutAttempt extends PeerMessage {
    AttemptId attempt();

    @Override
    default InstanceId about() {
      return attempt().instanceId();
    }
  }

  /**
   * A party's yes, sent to the proposer alone.
   *
   * @param hasQueue whether the party has records of its own that wait for their turn
   */
  @MessageType(opcode = Opcode.BLINE, name = "countersignature")
  record Countersignature(AttemptId attempt, String signature, boolean hasQueue)
      implements AboutAttempt {}

  /** A party's no, sent to the proposer, who then closes the execution for everyone. */
  @MessageType(opcode = Opcode.BLINE, name = "rejection")
  record Rejection(AttemptId attempt, String reason) implements AboutAttempt {}

  /**
   * The proposer has signed last; here are all the signatures.
   *
   * @param turn who should propose next, if anyone has a queue
   */
  @MessageType(opcode = Opcode.BLINE, name = "agreement")
  record Agreement(AttemptId attempt, List<Signature> signatures, @Nullable Address turn)
      implements AboutAttempt {}

  /** The proposer will not sign this attempt. With no reason, it gave way and may try again. */
  @MessageType(opcode = Opcode.BLINE, name = "closure")
  record Closure(AttemptId attempt, @Nullable String reason) implements AboutAttempt {}

  /**
   * A party is past this attempt, so a proposer that still waits on it has lost its memory.
   *
   * @param attempt the latest that the party knows
   * @param state the new state of the proposal that it was sent
   */
  @MessageType(opcode = Opcode.BLINE, name = "returned", since = WITH_INQUIRIES)
  record Returned(AttemptId attempt, Fr state) implements AboutAttempt {}

  /** The proposal was too old when it arrived, and is to be proved anew with the time of now. */
  @MessageType(opcode = Opcode.BLINE, name = "stale", since = WITH_PROCESSES)
  record Stale(AttemptId attempt) implements AboutAttempt {}

  /** The Shield refused the sender's steps. */
  @MessageType(opcode = Opcode.BLINE, name = "anchor-trouble")
  record AnchorTrouble(InstanceId instanceId) implements PeerMessage {
    @Override
    public InstanceId about() {
      return instanceId;
    }
  }

  /**
   * A party that has waited long says where it stands, and asks for what it lacks.
   *
   * @param sureUpTo the position up to which it needs no recap
   * @param awaited the recipient's proposals that it still has as open
   */
  @MessageType(opcode = Opcode.BLINE, name = "inquiry", since = WITH_INQUIRIES)
  record Inquiry(InstanceId instanceId, int position, int sureUpTo, List<AttemptId> awaited)
      implements PeerMessage {
    @Override
    public InstanceId about() {
      return instanceId;
    }
  }

  /** An agreed step, told again to a party that lacks it. */
  @MessageType(opcode = Opcode.BLINE, name = "recap")
  record Recap(Address proposer, Proposal proposal, List<Signature> signatures)
      implements PeerMessage {
    @Override
    public InstanceId about() {
      return proposal.instanceId();
    }
  }
}
