package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.ProvedTransition;
import tools.jackson.databind.JsonNode;

/** A simulation that a test moves by hand, to tell the story of one rule. */
final class Stage {
  final Simulation simulation;
  final Party a;
  final Party b;

  private Stage(int parties, List<Cast.Step> steps, List<StepFlow> flows) {
    simulation = new Simulation(new Cast(parties, Cast.NOBODY, Cast.NOBODY, steps, flows)).open();
    a = party(0);
    b = party(1);
  }

  /** One repeatable step that needs finality, in which all take part. */
  static Stage ofOpenStep(int parties) {
    return of(parties, step(IntStream.range(0, parties).boxed().toArray(Integer[]::new)));
  }

  static Stage of(int parties, Cast.Step... steps) {
    return of(parties, List.of(steps), List.of());
  }

  static Stage of(int parties, List<Cast.Step> steps, List<StepFlow> flows) {
    return new Stage(parties, steps, flows);
  }

  static Cast.Step step(Integer... participants) {
    return new Cast.Step(List.of(participants), true, false, true, false);
  }

  Party party(int index) {
    return simulation.parties.get(index);
  }

  ExecutionId submit(Party party, int number) {
    ExecutionId id = simulation.newId();
    JsonNode record = Notary.record(simulation.nextSerial(), number);
    assertThat(party.take(new Input.Submit(id, Cast.typeOf(0), record, "id", List.of(), null)))
        .isInstanceOf(Decision.Changes.class);
    return id;
  }

  /** Its proposals are then on the network. */
  ExecutionId propose(Party party, int number) {
    ExecutionId id = submit(party, number);
    party.prove();
    party.prove();
    return id;
  }

  /**
   * Has all sign a proposal, which its proposer then takes back. Returns it with every signature.
   */
  Execution signAndWithdraw(Party proposer, int number) {
    return signAndWithdraw(proposer, propose(proposer, number));
  }

  Execution signAndWithdraw(Party proposer, ExecutionId id) {
    Execution signed = gatherSignatures(proposer, id);
    proposer.take(new Input.Reject(id, "a change of mind"));
    simulation.deliverAll();
    return signed;
  }

  /** The others sign the proposal that is on the network, and its proposer's node is not told. */
  Execution gatherSignatures(Party proposer, ExecutionId id) {
    simulation.deliverAll();
    simulation.network.clear();
    Execution signed = execution(proposer, id);
    for (Party party : simulation.parties) {
      signed = signed.signedBy(simulation.notary.sign(party.terms.self(), signed.transition()));
    }
    return signed;
  }

  void deliverUntilQuiet() {
    boolean more = true;
    while (more) {
      more = simulation.deliverAll();
    }
  }

  /** All do what they can, and what reaches the chain becomes final. No timer runs out. */
  void settle() {
    do {
      simulation.shield.mineUntilFinal();
      simulation.settle(simulation.parties);
    } while (!simulation.shield.isSettled());
  }

  void remindAndSettle() {
    simulation.pass(Duration.ofSeconds(31));
    settle();
  }

  Decision tell(Party from, Party to, PeerMessage message) {
    return to.take(new Input.FromPartner(from.terms.self(), message, simulation.now()));
  }

  /** The proposal that is on its way to a party, with its transition changed. */
  PeerMessage.Proposal forged(Party to, UnaryOperator<ProvedTransition> change) {
    var sent =
        (PeerMessage.Proposal)
            simulation.network.stream()
                .filter(letter -> letter.to() == to.index)
                .findFirst()
                .orElseThrow()
                .message();
    return new PeerMessage.Proposal(
        sent.instanceId(),
        sent.executionId(),
        sent.step(),
        change.apply(sent.transition()),
        sent.charter(),
        sent.disclosure());
  }

  static Execution execution(Party party, ExecutionId id) {
    return party.database.execution(id).orElseThrow();
  }

  static List<Integer> numbers(Party party) {
    return party.database.agreedAfter(0).stream()
        .map(agreed -> agreed.record().orElseThrow().path("number").intValue())
        .toList();
  }

  static List<Effect> effects(Decision decision) {
    return ((Decision.Changes) decision).effects();
  }
}
