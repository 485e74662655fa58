package org.baseline.operations;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.baseline.jobs.Lane;
import org.baseline.platform.Json;
import org.baseline.platform.Sql;

/** The work that waits in the database, across all organizations. */
@ApplicationScoped
@Transactional
class Backlog {
  @Inject Sql sql;

  /** Those that are due, by lane. */
  Map<String, Long> jobs() {
    var byLane = new TreeMap<String, Long>();
    Stream.of(Lane.values()).forEach(lane -> byLane.put(Json.nameOf(lane), 0L));
    sql.list(
            "select lower(lane), count(*) from jobs where due_at <= now() group by lane",
            row -> Map.entry(row.getString(1), row.getLong(2)))
        .forEach(lane -> byLane.put(lane.getKey(), lane.getValue()));
    return byLane;
  }

  Map<String, Long> executions() {
    return Map.of(
        "queued", sql.number("select count(*) from execution where phase = 'QUEUED'"),
        "proposed", sql.number("select count(*) from execution where phase = 'PROPOSED'"));
  }

  /** A proposer chooses the date, so it counts only from when the execution was stored here. */
  long oldestProposalSeconds() {
    return sql.number(
        """
        select greatest(extract(epoch from now() - min(greatest(created_at, proposed_at))), 0)::bigint
        from execution where phase = 'PROPOSED'
        """);
  }

  long outboxMessages() {
    return sql.number("select count(*) from outbox");
  }

  long outboxAgeSeconds() {
    return sql.number(
        "select coalesce(extract(epoch from now() - min(sent_at)), 0)::bigint from outbox");
  }

  long deadLetters() {
    return sql.number("select count(*) from dead_letters");
  }

  long pendingTransactions() {
    return sql.number("select count(*) from chain_transactions where status = 'PENDING'");
  }
}
