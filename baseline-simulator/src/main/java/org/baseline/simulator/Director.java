package org.baseline.simulator;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Plays a schedule's actions on a simulation, and then lets it come to rest with no more faults.
 */
final class Director {
  /** How often the clock may jump while the parties settle. */
  private static final int MOST_WAITS = 200;

  /** A liar that goes silent is reminded for ever, so there the waiting has to end. */
  private static final int WAITS_FOR_A_LIAR = 12;

  private final Simulation simulation;
  private final Optional<Liar> liar;

  /** Transactions that a restored node had sent and forgotten, which may still be mined. */
  private final List<Database.AnchorRequest> orphans = new ArrayList<>();

  private @Nullable Database backup;

  Director(Simulation simulation) {
    this.simulation = simulation;
    liar = partyOrNobody(simulation.cast.liar()).map(party -> new Liar(simulation, party));
    backup = forgetful().map(party -> party.database.copy()).orElse(null);
    if (simulation.cast.isProcess()) {
      // There it matters from whom a party first hears of the instance.
      simulation.announce();
      simulation.sight(Sighting.FORMAT_2);
    } else {
      simulation.open();
    }
  }

  void perform(Action action) {
    var dice = new Dice(action.dice());
    Party party = dice.oneOf(thoseUp()).orElseThrow();
    switch (action.kind()) {
      case SUBMIT, EXECUTE -> submit(party, dice, action.kind() == Action.Kind.EXECUTE);
      case PROVE -> prove(party, dice);
      case DELIVER -> dice.takeOneOf(simulation.network).ifPresent(this::deliver);
      case FLOW -> flow();
      case APPROVE -> approveAll(party);
      case REJECT ->
          dice.oneOf(party.database.matching(Execution::isOpen))
              .ifPresent(open -> party.take(new Input.Reject(open.id(), "not wanted")));
      case ANCHOR -> {
        party.anchor();
        dice.takeOneOf(orphans).ifPresent(orphan -> simulation.shield.push(orphan.steps()));
      }
      case MINE -> simulation.shield.mine();
      case FOLLOW_CHAIN -> party.followChain();
      case WAIT -> pass(Duration.ofSeconds(dice.below(150)));
      case WAIT_LONG -> pass(Duration.ofSeconds(240 + dice.below(420)));
      case LOSE -> dice.takeOneOf(simulation.network).ifPresent(_ -> lost("a message is lost"));
      case REPEAT -> dice.oneOf(simulation.network).ifPresent(simulation.network::add);
      case LOSE_ALL -> {
        if (!simulation.network.isEmpty()) {
          simulation.network.clear();
          lost("the broker loses its store");
        }
      }
      case CRASH -> {
        party.crash();
        simulation.tell(party + " crashes", Sighting.CRASH);
      }
      case REORG -> reorganize();
      case BACK_UP -> forgetful().ifPresent(it -> backup = it.database.copy());
      case RESTORE -> forgetful().ifPresent(this::restore);
      case LIE -> liar.ifPresent(it -> it.lie(dice));
      case FORGE -> liar.ifPresent(it -> it.lieInFormat2(dice));
      case GO_ON -> {
        submit(party, dice, false);
        flow();
      }
      case GO_DOWN_OR_UP -> goDownOrUp(party);
      case USE_KEY_ELSEWHERE -> useKeyElsewhere(party, dice);
      case TERMINATE -> {
        if (dice.below(2) == 0 || party.instance().termination() != null) {
          party.take(new Input.Terminate());
        }
      }
    }
  }

  /** The liar goes silent, people approve what waits for them, and time passes. */
  void healAndSettle() {
    liar.ifPresent(Liar::fallSilent);
    simulation.parties.forEach(Party::comeUp);
    simulation.promises().faultsHaveEnded();
    List<Party> honest = simulation.promises().honestParties();
    // Nothing tells a restored node that answers were lost, so the manual has its admin ask again.
    forgetful()
        .filter(it -> it.database.catchUpAskedAt != null)
        .ifPresent(simulation::askToCatchUp);
    int waits = liar.isPresent() ? WAITS_FOR_A_LIAR : MOST_WAITS;
    do {
      settle(honest);
    } while ((waits-- > 0 || isNoticeRunning()) && simulation.waitFor(honest));
    if (simulation.shield.notice().isPresent()) {
      // Parties learn of the end when they next look.
      simulation.pass(ShieldModel.NOTICE_PERIOD);
      simulation.shield.mineUntilFinal();
      settle(honest);
    }
  }

  private boolean isNoticeRunning() {
    return simulation.shield.notice().isPresent() && !simulation.shield.isFrozen();
  }

  private void pass(Duration time) {
    simulation.pass(time);
    thoseUp().forEach(Party::wake);
  }

  private List<Party> thoseUp() {
    var up = new ArrayList<>(simulation.parties);
    up.removeIf(party -> !party.isUp());
    return up;
  }

  /** One honest party is down at a time. */
  private void goDownOrUp(Party party) {
    if (thoseUp().size() < simulation.parties.size()) {
      simulation.parties.forEach(Party::comeUp);
    } else if (party.index != simulation.cast.liar()) {
      party.goDown();
    }
  }

  /** Another instance takes a value that a record here has, and that the party has not signed. */
  private void useKeyElsewhere(Party party, Dice dice) {
    Database database = party.database;
    List<String> free =
        database.matching(Execution::isOpen).stream()
            .flatMap(open -> open.content().claims().stream().skip(1))
            .filter(
                claim ->
                    database.signed.stream().noneMatch(it -> it.content().claims().contains(claim)))
            .toList();
    dice.oneOf(free)
        .ifPresent(
            claim -> {
              simulation.tell(party + " signs the number of an open record in another instance");
              database.claimedElsewhere.add(claim);
            });
  }

  private void reorganize() {
    boolean hadNotice = simulation.shield.notice().isPresent();
    if (simulation.shield.reorganize()) {
      simulation.tell("a reorg drops what was not final", Sighting.REORG);
    }
    if (hadNotice && simulation.shield.notice().isEmpty()) {
      simulation.tell("a reorg drops the notice", Sighting.DROPPED_NOTICE);
    }
  }

  private void settle(List<Party> honest) {
    boolean more = true;
    while (more) {
      simulation.settle(honest);
      more = !simulation.shield.isSettled();
      simulation.shield.mineUntilFinal();
      for (Party party : honest) {
        more |= approveAll(party);
      }
    }
  }

  private void submit(Party party, Dice dice, boolean callerWaits) {
    List<Integer> next = party.terms.order().after(party.instance().state().lastStep());
    Optional<Integer> step = dice.oneOf(next);
    if (step.isEmpty()) {
      return;
    }
    ExecutionId id = simulation.newId();
    int serial = simulation.nextSerial();
    ObjectNode record = Notary.record(serial, dice.below(6));
    if (dice.below(3) == 0) {
      record.put("ref", "R-0");
    }
    party.take(
        callerWaits
            ? new Input.Execute(id, step.get(), record, simulation.newLease(), null)
            : new Input.Submit(id, Cast.typeOf(step.get()), record, "" + serial, List.of(), null));
  }

  /** A second worker tries for the lease now and then, and now and then a proof fails. */
  private void prove(Party party, Dice dice) {
    switch (dice.below(12)) {
      case 0 -> party.take(simulation.newLease());
      case 1 ->
          dice.takeOneOf(party.proofsUnderWay)
              .ifPresent(input -> party.take(new Input.ProofFailed(input.token(), "no memory")));
      default -> party.prove();
    }
  }

  private void deliver(Simulation.Letter letter) {
    simulation.deliver(letter);
    Party receiver = simulation.parties.get(letter.to());
    if (receiver.isUp()) {
      receiver.retryHeld();
    }
  }

  private void flow() {
    for (int round = 0; round < 3; round++) {
      simulation.deliverAll();
      for (Party party : thoseUp()) {
        party.prove();
        party.anchor();
        party.followChain();
      }
    }
  }

  private static boolean approveAll(Party party) {
    List<Execution> awaited = party.database.matching(Execution::awaitsApproval);
    awaited.forEach(execution -> party.take(new Input.Approve(execution.id())));
    return !awaited.isEmpty();
  }

  private void restore(Party party) {
    orphans.addAll(party.database.anchorRequests);
    simulation.restore(party, requireNonNull(backup));
    liar.ifPresent(it -> it.recapForksTo(party));
  }

  private void lost(String what) {
    simulation.tell(what, Sighting.LOST_MESSAGE);
  }

  private Optional<Party> forgetful() {
    return partyOrNobody(simulation.cast.forgetful());
  }

  private Optional<Party> partyOrNobody(int index) {
    return index == Cast.NOBODY ? Optional.empty() : Optional.of(simulation.parties.get(index));
  }
}
