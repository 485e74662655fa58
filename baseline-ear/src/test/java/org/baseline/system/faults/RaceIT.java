package org.baseline.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Frozen;
import org.baseline.system.support.Metrics;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import tools.jackson.databind.JsonNode;

/**
 * Both parties propose on one state. The broker is held still meanwhile, so that neither hears of
 * the other first.
 */
@Tag("slow")
@Isolated("Turns are timed, so a starved node proves more")
class RaceIT {
  private static Flow workflow;
  private static Party first;
  private static Party second;

  @BeforeAll
  static void deploy() {
    workflow =
        Flow.draft(Step.counting("reading").repeatable().rule("quantity > previous.quantity"))
            .deploy();
    var byAddress =
        workflow.parties().stream().sorted(Comparator.comparing(Party::address)).toList();
    first = byAddress.getFirst();
    second = byAddress.getLast();
  }

  @Test
  void loserIsProvedAgainOnTheNewState() {
    Flow instance = workflow.start();

    List<JsonNode> proposed = race(instance, 5, 7);

    JsonNode winner = instance.await(proposed.getFirst().path("id").asString(), "final");
    JsonNode loser = instance.await(proposed.getLast().path("id").asString(), "final");
    assertThat(proposed.getLast().path("public_inputs").path(0))
        .isEqualTo(winner.path("public_inputs").path(0));
    assertThat(loser.path("public_inputs").path(0)).isEqualTo(winner.path("commitment"));
    for (Party party : instance.parties()) {
      assertThat(instance.executions(party))
          .extracting(each -> each.path("record").path("quantity").asInt())
          .containsExactly(5, 7);
    }
  }

  @Test
  void loserThatNoLongerFitsIsRejectedWithTheRule() {
    Flow instance = workflow.start();

    List<JsonNode> proposed = race(instance, 5, 3);

    instance.await(proposed.getFirst().path("id").asString(), "final");
    JsonNode loser =
        instance.among(second).await(proposed.getLast().path("id").asString(), "rejected");
    assertThat(loser.path("reason").asString()).contains("quantity > previous.quantity", "3", "5");
    Waiting.eventually(() -> assertThat(instance.executions(first)).hasSize(1));
  }

  @Test
  void fiftyRecordsFromBothSidesCostLittleMoreThanFiftyProofs() {
    Flow instance = Flow.draft(Step.counting("tally").repeatable()).deploy().start();
    double before = proofsMade();

    for (int i = 0; i < 50; i++) {
      var record =
          Map.of("id", "T", "type", "tally", "baseline_id", instance.id(), "payload", quantity(i));
      (i % 2 == 0 ? first : second).api().post("/protocol_messages", record).expect(202);
    }

    for (Party party : instance.parties()) {
      Waiting.until(() -> instance.finalSteps(party), steps -> steps.size() == 50);
    }
    assertThat(proofsMade() - before).isBetween(50.0, 60.0);
  }

  private static double proofsMade() {
    return Stream.of(first, second)
        .mapToDouble(party -> Metrics.of(party.node()).value("baseline_proving_seconds_count"))
        .sum();
  }

  private static List<JsonNode> race(Flow instance, int firstQuantity, int secondQuantity) {
    return Frozen.whileFrozen(
        TestNetwork.nats(),
        () ->
            List.of(
                instance.execute(first, "reading", quantity(firstQuantity)).expect(201).json(),
                instance.execute(second, "reading", quantity(secondQuantity)).expect(201).json()));
  }
}
