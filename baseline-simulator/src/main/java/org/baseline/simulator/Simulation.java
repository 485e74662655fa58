package org.baseline.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Lease;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** One instance among its parties, with the clock, the network and the chain that they share. */
final class Simulation {
  /** A message on the network. */
  record Letter(int from, int to, PeerMessage message) {}

  private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

  /** Many times what the longest schedule needs. */
  private static final int MOST_ROUNDS = 5000;

  final Cast cast;
  final Notary notary;
  final ShieldModel shield;
  final List<Party> parties = new ArrayList<>();
  final List<Letter> network = new ArrayList<>();

  private final Promises promises;
  private final Set<Sighting> sightings = EnumSet.noneOf(Sighting.class);
  private @Nullable Trace trace;
  private Predicate<Letter> intercept = _ -> false;
  private Instant now = START;
  private int serial;

  Simulation(Cast cast) {
    this.cast = cast;
    notary = new Notary(cast);
    shield = new ShieldModel(notary, this::now);
    promises = new Promises(this);
    cast.terms().forEach(terms -> parties.add(new Party(this, parties.size(), terms)));
  }

  Simulation traced() {
    trace = new Trace(notary, START);
    return this;
  }

  /** The first party opens the instance, and the others hear of it. */
  Simulation open() {
    announce();
    deliverAll();
    return this;
  }

  /** The same, with the news still on the network. */
  void announce() {
    parties.get(Cast.OPENER).take(new Input.Open());
  }

  Instant now() {
    return now;
  }

  Instant tick() {
    now = now.plusMillis(1);
    return now;
  }

  /** Moves the clock to the first alarm of these parties, and says whether there was one. */
  boolean waitFor(List<Party> sleepers) {
    Optional<Instant> alarm =
        sleepers.stream()
            .flatMap(party -> party.nextAlarm().stream())
            .min(Comparator.naturalOrder());
    alarm.filter(now::isBefore).ifPresent(later -> now = later);
    return alarm.isPresent();
  }

  void pass(Duration time) {
    now = now.plus(time);
  }

  int nextSerial() {
    return ++serial;
  }

  ExecutionId newId() {
    return new ExecutionId(new UUID(0, nextSerial()));
  }

  Input.TakeLease newLease() {
    int number = nextSerial();
    return new Input.TakeLease(new Lease.Token(new UUID(1, number)), Fr.of(number));
  }

  void send(int from, int to, PeerMessage message) {
    network.add(new Letter(from, to, message));
  }

  /** Letters that the filter takes are not delivered. */
  void intercept(Predicate<Letter> filter) {
    intercept = filter;
  }

  void deliver(Letter letter) {
    if (!intercept.test(letter)) {
      parties
          .get(letter.to())
          .receive(new Input.FromPartner(Cast.addressOf(letter.from()), letter.message(), now()));
    }
  }

  boolean deliverAll() {
    List<Letter> letters = List.copyOf(network);
    network.clear();
    letters.forEach(this::deliver);
    return !letters.isEmpty();
  }

  /** These parties do all that they can with no more time, blocks or approvals. */
  void settle(List<Party> active) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      boolean busy = deliverAll();
      for (Party party : active) {
        busy |= party.prove();
        busy |= party.anchor();
        busy |= party.followChain();
        busy |= party.wake();
      }
      if (!busy && active.stream().noneMatch(Party::retryHeld)) {
        return;
      }
    }
    throw new Violation(
        "the parties come to rest", "they are busy after " + MOST_ROUNDS + " rounds");
  }

  /** Puts the backup in place, and asks the partners to catch up as the manual says. */
  void restore(Party party, Database backup) {
    party.comeUp();
    tell(party + " restores its backup", Sighting.RESTORE);
    party.crash();
    party.database = backup.copy();
    promises.afterRestore(party);
    askToCatchUp(party);
  }

  void askToCatchUp(Party asker) {
    parties.forEach(Party::comeUp);
    asker.database.catchUpAskedAt = tick();
    for (Party partner : parties) {
      if (!partner.equals(asker)) {
        partner.take(new Input.RecapAsked(asker.terms.self(), Instant.EPOCH));
      }
    }
  }

  Promises promises() {
    return promises;
  }

  void note(Party party, Input input, Decision decision) {
    if (trace != null) {
      trace.add(now, party, input, decision);
    }
  }

  void tell(String event, Sighting sighting) {
    sight(sighting);
    tell(event);
  }

  void tell(String event) {
    if (trace != null) {
      trace.add(now, event);
    }
  }

  void sight(Sighting sighting) {
    sightings.add(sighting);
  }

  Set<Sighting> sightings() {
    return sightings;
  }

  List<String> trace() {
    return trace == null ? List.of() : trace.lines();
  }
}
