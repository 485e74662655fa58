package org.baseline.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.ProvedTransition;

/** A schedule as a person can read it: each input, and what its party made of it. */
final class Trace {
  /** What comes after so many is a stranded instance's reminders, over and over. */
  private static final int MOST_LINES = 300;

  private final Notary notary;
  private final Instant start;
  private final List<String> lines = new ArrayList<>();

  Trace(Notary notary, Instant start) {
    this.notary = notary;
    this.start = start;
  }

  void add(Instant now, String event) {
    if (lines.size() < MOST_LINES) {
      lines.add("%7ds  %s".formatted(Duration.between(start, now).toSeconds(), event));
    }
  }

  void add(Instant now, Party party, Input input, Decision decision) {
    String outcome =
        switch (decision) {
          case Decision.Refused(var refusal) -> "refused: " + refusal.reason();
          case Decision.Early(var reason) -> "not yet: " + reason;
          case Decision.Changes changes ->
              Stream.concat(
                      changes.executions().stream().map(this::describe),
                      changes.effects().stream().flatMap(effect -> describe(effect).stream()))
                  .collect(Collectors.joining(", "));
        };
    add(now, "%s: %s -> %s".formatted(party, describe(input), outcome));
  }

  List<String> lines() {
    return lines;
  }

  private String describe(Input input) {
    return switch (input) {
      case Input.FromPartner(var sender, var message, _) ->
          describe(message) + " from " + Cast.nameOf(Cast.partyAt(sender));
      case Input.ShieldRead(var head, _, _, var notice) ->
          "the head is "
              + notary.nameOf(head)
              + (notice == null ? "" : notice.isOver() ? ", for good" : ", under notice");
      default -> input.getClass().getSimpleName();
    };
  }

  private String describe(PeerMessage message) {
    String about =
        switch (message) {
          case PeerMessage.Proposal it -> describe(it.executionId(), it.transition());
          case PeerMessage.Recap(_, var it, _) -> describe(it.executionId(), it.transition());
          case PeerMessage.AboutAttempt it ->
              nameOf(it.attempt().executionId()) + "#" + it.attempt().number();
          default -> "";
        };
    return (message.getClass().getSimpleName() + " " + about).strip();
  }

  private String describe(Execution execution) {
    return execution.proved().map(it -> describe(execution.id(), it)).orElse(nameOf(execution.id()))
        + " "
        + execution.phase();
  }

  private Optional<String> describe(Effect effect) {
    return switch (effect) {
      case Effect.Send(var to, var message) ->
          Optional.of(message.getClass().getSimpleName() + " to " + Cast.nameOf(Cast.partyAt(to)));
      case Effect.PublishInstance(var status) -> Optional.of("the instance is " + status);
      case Effect.PublishExecution _ -> Optional.empty();
      default -> Optional.of(effect.getClass().getSimpleName());
    };
  }

  private String describe(ExecutionId id, ProvedTransition transition) {
    return "%s#%d(%s>%s)"
        .formatted(
            nameOf(id),
            transition.attempt(),
            notary.nameOf(transition.previous()),
            notary.nameOf(transition.next()));
  }

  private static String nameOf(ExecutionId id) {
    return "e" + id.value().getLeastSignificantBits();
  }
}
