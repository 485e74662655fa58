package org.baseline.bench;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.rpc.Evm;
import org.baseline.localnet.Anvil;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Member;
import org.baseline.localnet.Patience;
import org.baseline.localnet.Reply;
import org.baseline.platform.Address;
import tools.jackson.databind.JsonNode;

/**
 * Running lists of numbered entries that three companies append to. Numbers must rise, so an entry
 * that loses a race to a higher one is rightly refused.
 */
final class Ledgers {
  record Tally(long finalized, long refused) {}

  private record Accepted(Member author, String ledger, String executionId, int number) {}

  private static final Duration LIMIT = Duration.ofMinutes(5);
  private static final String WORKFLOW =
      """
      format: 1
      name: Ledger
      version: 1.0.0
      steps:
        - name: entry
          repeatable: true
          fields: {number: integer}
          rules: [number > previous.number]
      """;

  private final List<Member> members;
  private final String shield;
  private final List<String> ledgers;
  private final List<Accepted> accepted = new ArrayList<>();

  Ledgers(List<Member> members, String workgroupId, int count) {
    this.members = members;
    Deployed workflow = Deployed.among(members, workgroupId, WORKFLOW);
    shield = workflow.shield();
    ledgers = Stream.generate(workflow::instantiate).limit(count).toList();
  }

  /** As a careful client: it repeats a message, under the same id, until it has a clear answer. */
  void submit(int number, Random random) {
    Member author = members.get(random.nextInt(members.size()));
    String ledger = ledgers.get(random.nextInt(ledgers.size()));
    var message =
        Map.of(
            "id",
            ledger,
            "message_id",
            "entry " + number,
            "type",
            "entry",
            "baseline_id",
            ledger,
            "payload",
            Map.of("number", number));
    Patience.await(
        "an answer to record " + number,
        LIMIT,
        () -> {
          Reply reply = author.api().post("/protocol_messages", message);
          if (reply.status() == 503) {
            return false;
          }
          return accepted.add(
              new Accepted(author, ledger, reply.expect(202).text("execution_id"), number));
        });
  }

  /** Waits until the newest record has been proved, so that a fault does not meet a mere queue. */
  void awaitProgress() {
    if (!accepted.isEmpty()) {
      Accepted last = accepted.getLast();
      Patience.within(
          Duration.ofSeconds(15),
          () -> own(last).hasNonNull("proof") || own(last).hasNonNull("reason"));
    }
  }

  /** Throws, with what is amiss, unless everything settles as it must. */
  Tally audit(Anvil chain) {
    try (var evm = new Evm(URI.create(chain.url()))) {
      var contract = new ShieldContract(evm, new Address(shield));
      if (!Patience.within(LIMIT, () -> discrepancy(contract).isEmpty())) {
        throw new LocalFailure("the nodes did not settle: " + discrepancy(contract).orElse(""));
      }
    }
    long finalized = accepted.stream().filter(each -> is(own(each), "final")).count();
    return new Tally(finalized, accepted.size() - finalized);
  }

  private Optional<String> discrepancy(ShieldContract contract) {
    var finalIds = new HashSet<String>();
    for (Accepted each : accepted) {
      JsonNode execution = own(each);
      if (is(execution, "final")) {
        finalIds.add(each.executionId());
      } else if (!is(execution, "rejected")
          || !execution.path("reason").asString("").contains("previous.number")) {
        return Optional.of(each.author() + " has record " + each.number() + " as " + execution);
      }
    }
    var seen = new ArrayList<String>();
    for (String ledger : ledgers) {
      List<List<String>> views =
          members.stream().map(member -> view(member, ledger)).distinct().toList();
      if (views.size() > 1) {
        return Optional.of("the nodes differ on instance " + ledger + ": " + views);
      }
      views.getFirst().forEach(entry -> seen.add(entry.split(" ", 2)[0]));
    }
    long leaves = contract.leafCount();
    if (leaves != finalIds.size() || seen.size() != leaves || !finalIds.containsAll(seen)) {
      return Optional.of(
          "%d records are final for their authors and %d for all, but the Shield has %d leaves"
              .formatted(finalIds.size(), seen.size(), leaves));
    }
    String root = contract.latestRoot();
    return members.stream()
        .filter(
            member ->
                !member.api().rpc("/jsonrpc", "baseline_getRoot", shield).asString().equals(root))
        .map(member -> member + "'s root is not the contract's")
        .findFirst();
  }

  /** Everything but what was refused, in the chain's order. */
  private static List<String> view(Member member, String ledger) {
    return member
        .api()
        .get("/workflows/" + ledger + "/executions?rpp=1000")
        .expect(200)
        .list()
        .stream()
        .filter(execution -> !is(execution, "rejected"))
        .sorted(Comparator.comparingLong(execution -> execution.path("leaf_index").asLong(-1)))
        .map(
            execution ->
                Stream.of("id", "status", "record", "commitment", "leaf_index", "tx_hash")
                    .map(field -> execution.path(field).toString().replace("\"", ""))
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private static JsonNode own(Accepted each) {
    return each.author()
        .api()
        .get("/workflows/" + each.ledger() + "/executions/" + each.executionId())
        .json();
  }

  private static boolean is(JsonNode execution, String status) {
    return execution.path("status").asString("").equals(status);
  }
}
