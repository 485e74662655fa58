package org.baseline.claims.predicates;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.baseline.chain.rpc.Archive.Payment;
import org.baseline.claims.encoding.Hashes;
import org.baseline.claims.engine.GraphBuilder;
import org.baseline.claims.model.ClaimScope;
import org.baseline.claims.model.EvaluationResult;
import org.baseline.claims.model.EvidenceGraph;
import org.baseline.claims.model.EvidenceUnit;
import org.baseline.claims.model.Qualification;
import org.baseline.claims.model.Subject;
import org.baseline.claims.model.SubjectType;
import org.baseline.platform.Address;
import org.junit.jupiter.api.Test;

class WalletClusteringTest {
  private final List<Payment> payments = new ArrayList<>();

  private record Outcome(EvaluationResult result, EvidenceGraph graph) {}

  @Test
  void funderWhoGaveLittleOfAWalletsMoneyIsAWeakLink() {
    pay(2, 1, 90);
    pay(3, 1, 10);

    EvaluationResult result = cluster(3, ClaimScope.DEFAULT).result();

    assertThat(result.holds()).isFalse();
    assertThat(result.measurements()).containsEntry("clusterSize", "2");
    assertThat(result.confidence()).isEqualByComparingTo("9");
  }

  @Test
  void customersOfOneExchangeAreNoCluster() {
    IntStream.rangeClosed(1, FundingGraph.LARGEST_FAN).forEach(wallet -> pay(100, wallet, 1));
    assertThat(cluster(3, ClaimScope.DEFAULT).result().holds()).isTrue();

    pay(100, 99, 1);

    EvaluationResult result = cluster(2, ClaimScope.DEFAULT).result();
    assertThat(result.holds()).isFalse();
    assertThat(result.qualification()).isEqualTo(Qualification.INFERRED);
  }

  @Test
  void eachLimitStopsTheSearchAndIsNamed() {
    IntStream.range(1, 4).forEach(wallet -> pay(wallet, wallet + 1, 1));
    assertThat(cluster(4, ClaimScope.DEFAULT).graph().metadata().scopeExhausted()).isFalse();

    Map.of(
            "maxHops", new ClaimScope(2L, null, null, null, null, null, null),
            "maxNodes", new ClaimScope(null, 3L, null, null, null, null, null),
            "maxEdges", new ClaimScope(null, null, 2L, null, null, null, null),
            "maxExpansionOps", new ClaimScope(null, null, null, 3L, null, null, null))
        .forEach(
            (limit, scope) -> {
              Outcome cut = cluster(4, scope);
              assertThat(cut.graph().metadata().scopeConstraint()).isEqualTo(limit);
              assertThat(cut.graph().nodes()).as(limit).hasSize(3);
              assertThat(cut.result().qualification()).isEqualTo(Qualification.INCONCLUSIVE);
            });
  }

  @Test
  void orderOfPaymentsChangesNothingAndBoundsHoldTheConfidence() {
    var random = new Random(9);
    var scope = new ClaimScope(null, 8L, null, null, null, null, null);
    for (int round = 0; round < 100; round++) {
      payments.clear();
      IntStream.range(0, 25)
          .forEach(_ -> pay(random.nextInt(15), random.nextInt(15), 1 + random.nextInt(9)));
      Outcome first = cluster(3, scope);
      Collections.shuffle(payments, random);
      Outcome second = cluster(3, scope);

      assertThat(second.graph().graphId()).isEqualTo(first.graph().graphId());
      assertThat(second.result()).isEqualTo(first.result());
      assertThat(first.result().confidence())
          .isBetween(first.result().bounds().low(), first.result().bounds().high());
    }
  }

  private Outcome cluster(int size, ClaimScope scope) {
    var subject =
        new Subject(
            "it",
            SubjectType.ACCOUNT,
            "local",
            Map.of("accountAddress", wallet(1).hex()),
            "It",
            null,
            null,
            null);
    var graph = new GraphBuilder(subject, scope, new EvidenceUnit.Anchor(1, Instant.EPOCH));
    FundingGraph.Search search = new FundingGraph(payments).search(wallet(1), graph);
    return new Outcome(WalletClustering.judge(search, size, BigDecimal.valueOf(50)), graph.build());
  }

  private void pay(int from, int to, int wei) {
    payments.add(new Payment(1, Hashes.ZERO, wallet(from), wallet(to), BigInteger.valueOf(wei)));
  }

  private static Address wallet(int number) {
    return new Address("0x%040x".formatted(number));
  }
}
