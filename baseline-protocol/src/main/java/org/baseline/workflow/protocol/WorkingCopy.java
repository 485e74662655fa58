package org.baseline.workflow.protocol;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.AttemptId;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Queue;
import org.baseline.workflow.protocol.state.Recovery;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.workflow.protocol.state.Termination;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.State;

/** An instance while one input is decided: the view, with the changes so far laid over it. */
final class WorkingCopy {
  private static final Comparator<Execution> OLDEST_FIRST =
      Comparator.comparing(Execution::createdAt).thenComparing(each -> each.id().value());

  private static final Comparator<Execution> IN_ORDER =
      Comparator.comparingInt(Execution::position);

  private final InstanceView view;
  private final Instant now;
  private final Map<ExecutionId, Execution> executions = new LinkedHashMap<>();
  private final Set<ExecutionId> changed = new LinkedHashSet<>();
  private final List<ExecutionId> overturned = new ArrayList<>();
  private final List<ExecutionId> forgotten = new ArrayList<>();
  private final List<SignedAttempt> signed = new ArrayList<>();
  private final List<Effect> effects = new ArrayList<>();
  private Instance instance;

  WorkingCopy(InstanceView view, Instant now) {
    this.view = view;
    this.now = now;
    this.instance = view.instance();
    view.live().forEach(execution -> executions.put(execution.id(), execution));
  }

  Decision.Changes changes() {
    return new Decision.Changes(
        instance,
        select(each -> changed.contains(each.id()), OLDEST_FIRST),
        List.copyOf(overturned),
        List.copyOf(forgotten),
        List.copyOf(signed),
        List.copyOf(effects));
  }

  Instant now() {
    return now;
  }

  Terms terms() {
    return view.terms();
  }

  Address self() {
    return terms().self();
  }

  Lookups lookups() {
    return view.lookups();
  }

  Cryptography cryptography() {
    return view.cryptography();
  }

  Instance instance() {
    return instance;
  }

  State state() {
    return instance.state();
  }

  boolean hasMoved() {
    return !state().equals(view.instance().state());
  }

  void set(Instance next) {
    instance = next;
  }

  void set(Queue queue) {
    instance = instance.with(queue);
  }

  void set(Recovery recovery) {
    instance = instance.with(recovery);
  }

  void become(InstanceStatus status) {
    if (status != instance.status()) {
      instance = instance.with(status);
      emit(new Effect.PublishInstance(status));
    }
  }

  /** It may be of another instance. */
  Optional<Execution> find(ExecutionId id) {
    return Optional.ofNullable(executions.get(id)).or(() -> lookups().execution(id));
  }

  Execution get(ExecutionId id) {
    return find(id)
        .filter(execution -> execution.instanceId().equals(terms().instanceId()))
        .orElseThrow(() -> Refusal.notFound("execution", id));
  }

  /** The execution that a message names, which must be that proposer's in this instance. */
  Optional<Execution> find(AttemptId attempt, Address proposer) {
    Optional<Execution> found = find(attempt.executionId());
    if (found.isPresent()
        && !(found.get().instanceId().equals(terms().instanceId())
            && found.get().proposer().equals(proposer))) {
      throw Refusal.forbidden(
          "execution " + attempt.executionId() + " is not " + proposer + "'s in this instance");
    }
    return found;
  }

  /** A partner's attempt that a later message names; empty if a newer attempt has made it moot. */
  Optional<Execution> proposalNamed(AttemptId attempt, Address proposer) {
    Execution execution =
        find(attempt, proposer)
            .filter(known -> known.attempt().number() >= attempt.number())
            .orElseThrow(() -> new NotYet("the proposal has not arrived"));
    return Optional.of(execution).filter(known -> known.attempt().number() == attempt.number());
  }

  /** Those that are queued or proposed, oldest first. */
  List<Execution> open() {
    return select(Execution::isOpen, OLDEST_FIRST);
  }

  List<Execution> open(Phase phase) {
    return select(execution -> execution.is(phase), OLDEST_FIRST);
  }

  /** Those that are agreed and not done with, in order. */
  List<Execution> liveAgreed() {
    return select(each -> each.isAgreed() && each.isLive(terms().parties().size()), IN_ORDER);
  }

  /** Those that are agreed and not yet seen on chain, in order. */
  List<Execution> unanchored() {
    return select(execution -> execution.is(Phase.AGREED), IN_ORDER);
  }

  /** Every input asks for these lists several times, and a stream would be most of its cost. */
  private List<Execution> select(Predicate<Execution> wanted, Comparator<Execution> order) {
    var selected = new ArrayList<Execution>();
    for (Execution execution : executions.values()) {
      if (wanted.test(execution)) {
        selected.add(execution);
      }
    }
    selected.sort(order);
    return selected;
  }

  List<Execution> agreedAfter(int position) {
    return agreed(lookups().agreedAfter(position).stream())
        .filter(execution -> execution.position() > position)
        .toList();
  }

  Optional<Execution> agreedLeadingTo(Fr state) {
    return select(each -> each.isAgreed() && each.leadsTo(state), IN_ORDER).stream()
        .findFirst()
        .or(() -> lookups().agreedLeadingTo(state).filter(this::isUntouched));
  }

  Optional<Execution> latestAgreed(int step) {
    if (state().commitments().get(step).isZero()) {
      return Optional.empty();
    }
    Optional<Execution> stored = lookups().latestAgreed(step);
    // The stored one may have been overturned by now, and then an earlier one counts.
    Stream<Execution> candidates =
        stored.filter(this::isUntouched).isPresent() || !hasMoved()
            ? agreed(stored.stream())
            : agreedAfter(0).stream();
    return candidates.filter(each -> each.step() == step).reduce((_, later) -> later);
  }

  private Stream<Execution> agreed(Stream<Execution> stored) {
    return Stream.concat(stored.filter(this::isUntouched), executions.values().stream())
        .filter(Execution::isAgreed)
        .sorted(IN_ORDER);
  }

  private boolean isUntouched(Execution stored) {
    return !executions.containsKey(stored.id());
  }

  List<SignedAttempt> signedAfter(int position) {
    return Stream.concat(lookups().signedAfter(position).stream(), signed.stream())
        .filter(attempt -> attempt.transition().position() > position)
        .toList();
  }

  boolean isOurs(Execution execution) {
    return execution.proposer().equals(self());
  }

  boolean isSignedByAll(Execution execution) {
    // Only genuine signatures are taken, and one of each party.
    return execution.signatures().size() == terms().parties().size();
  }

  /** Whether the transition starts from the latest agreed state. */
  boolean isNext(ProvedTransition transition) {
    return transition.previous().equals(cryptography().hash(state()));
  }

  boolean isUnderNotice() {
    return instance.termination() != null;
  }

  /** Whether we know the Shield's last head, which may be ahead of our state or aside. */
  boolean isFrozen() {
    Termination termination = instance.termination();
    return termination != null && termination.lastHead() != null;
  }

  /** Whether the Shield will never take a step after our state. */
  boolean isAtLastHead() {
    Termination termination = instance.termination();
    return termination != null && cryptography().hash(state()).equals(termination.lastHead());
  }

  boolean knowsInquiries(Address partner) {
    return lookups().protocolOf(partner) >= PeerMessage.WITH_INQUIRIES;
  }

  /** Stores a change that users need not hear of. */
  Execution put(Execution execution) {
    if (!execution.equals(executions.put(execution.id(), execution))) {
      changed.add(execution.id());
    }
    return execution;
  }

  Execution publish(Execution execution) {
    emit(new Effect.PublishExecution(put(execution)));
    return execution;
  }

  boolean hasPublishedAProposal() {
    return effects.stream()
        .anyMatch(effect -> effect instanceof Effect.PublishExecution(var it) && it.isOpen());
  }

  boolean hasAskedForFiles() {
    return effects.stream().anyMatch(Effect.FetchFiles.class::isInstance);
  }

  void overturn(Execution loser, String reason) {
    overturned.add(publish(loser.overturned(reason)).id());
  }

  void forget(Execution execution) {
    executions.remove(execution.id());
    forgotten.add(execution.id());
  }

  void keep(SignedAttempt attempt) {
    signed.add(attempt);
  }

  /** Nothing goes to a party that has been removed from the workgroup. */
  void send(Address to, PeerMessage message) {
    if (terms().isMember(to)) {
      emit(new Effect.Send(to, message));
    }
  }

  void sendToAll(Function<Address, PeerMessage> messageFor) {
    terms().others().forEach(party -> send(party, messageFor.apply(party)));
  }

  void readShield() {
    if (!effects.contains(new Effect.ReadShield())) {
      emit(new Effect.ReadShield());
    }
  }

  void emit(Effect effect) {
    effects.add(effect);
  }
}
