package org.baseline.workflow.protocol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.State;
import org.jspecify.annotations.Nullable;

/**
 * A way from the instance's history to a state outside it, through attempts that we have signed.
 *
 * @param shared the part of the history that it starts from
 */
record Branch(List<Execution> shared, List<Step> steps) {
  /** One change of state, with every account that we keep of it. */
  record Step(List<SignedAttempt> accounts) {
    Fr state() {
      return accounts.getFirst().transition().next();
    }

    Fr previous() {
      return accounts.getFirst().transition().previous();
    }

    boolean isToldBy(@Nullable Address party) {
      return accounts.stream().anyMatch(account -> Objects.equals(party, account.toldBy()));
    }

    int position() {
      return accounts.getFirst().transition().position();
    }

    /** Our own memory first. An account without the record is of no use to a participant. */
    List<SignedAttempt> usable(WorkingCopy copy) {
      return accounts.stream()
          .filter(
              account ->
                  account.content().record() != null
                      || !copy.terms().takesPart(copy.self(), account.step()))
          .sorted(Comparator.comparing(account -> account.toldBy() != null))
          .toList();
    }

    boolean isComplete(WorkingCopy copy) {
      return !usable(copy).isEmpty();
    }

    boolean isSignedByAll(WorkingCopy copy) {
      return signatures().stream().map(Signature::party).distinct().count()
          == copy.terms().parties().size();
    }

    List<Signature> signatures() {
      return accounts.stream().flatMap(account -> account.signatures().stream()).toList();
    }
  }

  /** It has no steps if the state is in the history. */
  static Optional<Branch> leadingTo(Fr state, WorkingCopy copy) {
    List<Execution> history = copy.agreedAfter(0);
    var positions = new HashMap<Fr, Integer>(Map.of(Fr.ZERO, 0));
    history.forEach(agreed -> positions.put(agreed.transition().next(), agreed.position()));
    Map<Fr, List<Step>> kept =
        stepsOf(copy.signedAfter(0)).stream().collect(Collectors.groupingBy(Step::state));
    var steps = new ArrayList<Step>();
    Fr reached = state;
    Integer fork = positions.get(reached);
    while (fork == null) {
      List<Step> ways = kept.remove(reached);
      if (ways == null) {
        return Optional.empty();
      }
      // A state binds only each step's latest record, so a reused salt gives it two predecessors.
      Step step =
          ways.stream()
              .filter(way -> ways.size() > 1 && copy.lookups().leaf(way.previous()).isPresent())
              .findFirst()
              .orElse(ways.getFirst());
      steps.add(step);
      reached = step.previous();
      fork = positions.get(reached);
    }
    return Optional.of(new Branch(history.subList(0, fork), steps.reversed()));
  }

  static List<Step> stepsOf(List<SignedAttempt> attempts) {
    var accounts = new LinkedHashMap<List<Object>, List<SignedAttempt>>();
    for (SignedAttempt attempt : attempts) {
      ProvedTransition transition = attempt.transition();
      accounts
          .computeIfAbsent(
              List.of(transition.publicInputs(), Optional.ofNullable(transition.process())),
              _ -> new ArrayList<>())
          .add(attempt);
    }
    return accounts.values().stream().map(Step::new).toList();
  }

  State start(State any) {
    State state = any.atStart();
    for (Execution agreed : shared) {
      state = state.after(agreed.transition().moveOf(agreed.step()));
    }
    return state;
  }

  State end(State any) {
    State state = start(any);
    for (Step step : steps) {
      SignedAttempt account = step.accounts().getFirst();
      state = state.after(account.transition().moveOf(account.step()));
    }
    return state;
  }

  /** The position up to which the branch and the history are the same by now. */
  int lastInHistory(WorkingCopy copy) {
    long adopted =
        steps.stream().takeWhile(step -> copy.agreedLeadingTo(step.state()).isPresent()).count();
    return shared.size() + (int) adopted;
  }
}
