package org.baseline.system.workflow;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.localnet.LoggedStatement;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** What a record asks of PostgreSQL. The nodes are its own, so no other test's leftovers count. */
@Tag("slow")
@Isolated("Timers add commits for as long as the records take")
class RecordCostIT {
  private static final int RECORDS = 60;
  private static final int WAVE = 20;
  private static final int MOST_COMMITS = 12;
  private static final int MOST_STATEMENTS = 120;

  /** Marks the sessions in which the test looks at the nodes' progress. */
  private static final String OURS = "/* the test */ ";

  @AutoClose private final Node buyersNode = TestNetwork.provision("frugalbuyer");
  @AutoClose private final Node suppliersNode = TestNetwork.provision("frugalsupplier");

  @Test
  void recordCostsAtMostTwelveCommitsAndAHundredAndTwentyStatementsOverBothNodes()
      throws IOException {
    List<Node> nodes = List.of(buyersNode, suppliersNode);
    nodes.forEach(Node::launch);
    nodes.forEach(Node::ensureRunning);
    List<Party> parties =
        nodes.stream().map(node -> new Party(node, Member.found(node.name(), node))).toList();
    String workgroupId =
        TestNetwork.newWorkgroup("Frugal", parties.getFirst(), parties.getLast()).id();
    Flow workflow = Flow.draft(workgroupId, parties, Step.counting("reading")).deploy();
    // The first records compile the circuit and load the keys.
    baseline(parties, 0, WAVE);

    List<LoggedStatement> log =
        ofTheNodes(
            nodes, TestNetwork.postgres().logDuring(() -> baseline(parties, WAVE, WAVE + RECORDS)));

    List<LoggedStatement> statements = log.stream().filter(each -> !each.isBoundary()).toList();
    Collection<List<LoggedStatement>> commits =
        statements.stream()
            .collect(groupingBy(each -> each.session() + each.transaction()))
            .values();
    String report =
        "A record costs %.1f commits and %.1f statements.%n%nCommits, by their first statement:%n%s%nStatements:%n%s"
            .formatted(
                commits.size() / (double) RECORDS,
                statements.size() / (double) RECORDS,
                tally(commits.stream().map(List::getFirst)),
                tally(statements.stream()));
    Files.writeString(Path.of("target", "record-cost.txt"), report);
    for (Party party : parties) {
      assertThat(party.api().get("/workflows?rpp=1000&workflow_id=" + workflow.id()).list())
          .extracting(Flow::status)
          .hasSize(WAVE + RECORDS)
          .containsOnly("completed");
    }
    // Each node commits each record at least once, so a count that misses a node cannot pass.
    assertThat(log.stream().map(LoggedStatement::database).distinct()).hasSameSizeAs(nodes);
    assertThat(commits.size()).as(report).isBetween(2 * RECORDS, MOST_COMMITS * RECORDS);
    assertThat(statements.size()).as(report).isLessThanOrEqualTo(MOST_STATEMENTS * RECORDS);
  }

  /** Returns when all are final on both nodes, and what the nodes tidy up later is tidied up. */
  private static void baseline(List<Party> parties, int from, int to) {
    for (int first = from; first < to; first += WAVE) {
      agreeOnWave(parties.getFirst(), first);
      for (Party party : parties) {
        awaitCount(
            party,
            first + WAVE,
            """
            select count(distinct data::jsonb ->> 'execution_id') from events
            where type = 'execution.changed' and data::jsonb ->> 'status' = 'final'
            """);
      }
    }
    for (Party party : parties) {
      awaitCount(party, 0, "select (select count(*) from outbox) + (select count(*) from jobs)");
    }
  }

  /**
   * How many records share a transaction on chain would depend on the machine's speed. So the first
   * of a wave's transactions is held up until all are agreed, and the rest go in a second.
   */
  private static void agreeOnWave(Party proposer, int first) {
    try (Connection connection = proposer.node().database().connect();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute(OURS + "lock table chain_transactions in share mode");
      for (int number = first; number < first + WAVE; number++) {
        var message =
            Map.of("id", "R-" + number, "type", "reading", "payload", Flow.quantity(number));
        proposer.api().post("/protocol_messages", message).expect(202);
      }
      awaitCount(proposer, first + WAVE, "select count(agreed_at) from execution");
    } catch (SQLException e) {
      throw new IllegalStateException("cannot hold up the transactions", e);
    }
  }

  private static void awaitCount(Party party, int wanted, String query) {
    Waiting.eventually(
        () ->
            assertThat(party.sql(OURS + query))
                .as(query)
                .containsExactly(Integer.toString(wanted)));
  }

  private static List<LoggedStatement> ofTheNodes(List<Node> nodes, List<LoggedStatement> log) {
    List<String> databases = nodes.stream().map(node -> node.database().user()).toList();
    Set<String> ours =
        log.stream()
            .filter(each -> each.text().startsWith(OURS))
            .map(LoggedStatement::session)
            .collect(Collectors.toSet());
    return log.stream()
        .filter(each -> databases.contains(each.database()) && !ours.contains(each.session()))
        .toList();
  }

  private static String tally(Stream<LoggedStatement> statements) {
    return statements
        .map(
            each ->
                each.text().replaceAll("\\s+", " ").replaceFirst("^SELECT .*? FROM", "SELECT FROM"))
        .collect(groupingBy(text -> text.substring(0, Math.min(text.length(), 150)), counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(entry -> "%6.2f  %s%n".formatted(entry.getValue() / (double) RECORDS, entry.getKey()))
        .collect(joining());
  }
}
