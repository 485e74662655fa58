package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Frozen;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.yaml.Example;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class VolumeDiscountIT {
  private static final Example EXAMPLE = Example.named("volume-discount");

  @Test
  void ordersSubmittedAtOnceAreNeverPricedFromTheSameVolume() {
    Flow contract = Flow.apply("volume-discount").start();
    List<Party> byAddress =
        contract.parties().stream().sorted(Comparator.comparing(Party::address)).toList();
    Party winner = byAddress.getFirst();
    Party loser = byAddress.getLast();
    contract.agree(winner, "agreement", EXAMPLE.record("agreement"));

    String fromZero =
        """
        {"number": "PO-2", "quantity": 400, "volume": 400, "unit_price": 10.00, "total": 4000.00}
        """;
    List<String> raced =
        Frozen.whileFrozen(
            TestNetwork.nats(),
            () ->
                List.of(
                    contract.execute(winner, "order", EXAMPLE.record("order-1")).expect(201).id(),
                    contract.execute(loser, "order", fromZero).expect(201).id()));
    contract.await(raced.getFirst(), "agreed", "anchored", "final");
    JsonNode lost = contract.among(loser).await(raced.getLast(), "rejected");
    assertThat(lost.path("reason").asString())
        .contains("volume == previous.volume + quantity", "unit_price == (previous.volume");

    contract.agree(loser, "order", EXAMPLE.record("order-2"));
    String atTheOldPrice =
        """
        {"number": "PO-3", "quantity": 20, "volume": 520, "unit_price": 9.00, "total": 180.00}
        """;
    assertThat(contract.execute(winner, "order", atTheOldPrice).expect(422).text("message"))
        .contains("steps.agreement.gold_price");
    contract.await(contract.agree(winner, "order", EXAMPLE.record("order-3")), "final");

    for (Party party : contract.parties()) {
      assertThat(contract.executions(party))
          .filteredOn(
              each -> Flow.status(each).equals("final") && each.path("record").has("volume"))
          .extracting(each -> each.path("record"))
          .containsExactly(
              EXAMPLE.record("order-1"), EXAMPLE.record("order-2"), EXAMPLE.record("order-3"));
    }
  }
}
