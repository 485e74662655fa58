package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Sql;
import org.baseline.zk.field.Fr;

/** Finds the instances that the node's background work is for, across its organizations. */
@ApplicationScoped
@Transactional
class DueInstances {
  private static final Duration PAUSE_AFTER_A_FAILURE = Duration.ofSeconds(30);

  /** The instances of one workflow in one organization, which take their turns to prove as one. */
  record Line(UUID organizationId, UUID workflowId) {}

  /**
   * An instance that knows some states.
   *
   * @param signersDigest by which its Shield knows it
   */
  record Holder(InstanceKey key, UUID workflowId, Fr signersDigest, List<Fr> states) {}

  @Inject Sql sql;

  List<Line> linesToProve(Instant now) {
    return sql.list(
        "select distinct organization_id, workflow_id from instance where prove_at <= ?",
        row -> new Line(row.getObject(1, UUID.class), row.getObject(2, UUID.class)),
        now);
  }

  /** The one that has waited longest, of those that no one else has locked. */
  Optional<StoredInstance> lockFirstToProve(Line line, Instant now) {
    return sql
        .entities(
            StoredInstance.class,
            """
            select * from instance where organization_id = ? and workflow_id = ? and prove_at <= ?
            order by prove_at limit 1 for update skip locked
            """,
            line.organizationId(),
            line.workflowId(),
            now)
        .stream()
        .findFirst();
  }

  /** Those of an organization's instances that no one else has locked. */
  List<StoredInstance> lockThoseFree(UUID organizationId, Collection<UUID> ids) {
    return sql.entities(
        StoredInstance.class,
        """
        select * from instance
        where organization_id = ? and id = any(cast(string_to_array(?, ',') as uuid[]))
        order by id for update skip locked
        """,
        organizationId,
        ids.stream().map(UUID::toString).collect(Collectors.joining(",")));
  }

  /** Those with a reminder, a deadline or an anchor that is due. */
  List<InstanceKey> toWake(Instant now, int limit) {
    return sql.list(
        """
        (select organization_id, id from instance where remind_at <= ? order by remind_at limit ?)
        union
        (select organization_id, id from instance where wake_at <= ? order by wake_at limit ?)
        union
        (select organization_id, instance_id from execution where anchor_due_at <= ?
         order by anchor_due_at limit ?)
        """,
        InstanceKey::in,
        now,
        limit,
        now,
        limit,
        now,
        limit);
  }

  /** Keeps an instance on which the work keeps failing from holding up those behind it. */
  void putOff(InstanceKey key, Instant now) {
    Instant until = now.plus(PAUSE_AFTER_A_FAILURE);
    sql.update(
        """
        update instance set prove_at = case when prove_at <= ? then ? else prove_at end,
                            remind_at = case when remind_at <= ? then ? else remind_at end,
                            wake_at = case when wake_at <= ? then ? else wake_at end
        where organization_id = ? and id = ?
        """,
        now,
        until,
        now,
        until,
        now,
        until,
        key.organizationId(),
        key.instanceId());
  }

  /** Those that have agreed on any of these states, or have ever signed one. */
  List<Holder> holding(List<Fr> states) {
    String[] wanted = Sql.column(states, Fr::toHex);
    return sql.list(
        """
        select i.organization_id, i.id, i.workflow_id, min(i.state ->> 'signers_digest'),
               array_agg(known.next_state)
        from (select organization_id, instance_id, next_state from execution
              where next_state = any(?::text[]) and agreed_at is not null
              union
              select organization_id, instance_id, next_state from signed_attempt
              where next_state = any(?::text[])) known
        join instance i on (i.organization_id, i.id) = (known.organization_id, known.instance_id)
        group by 1, 2, 3
        """,
        row ->
            new Holder(
                InstanceKey.in(row),
                row.getObject(3, UUID.class),
                Fr.fromHex(row.getString(4)),
                Stream.of((String[]) row.getArray(5).getArray()).map(Fr::fromHex).toList()),
        wanted,
        wanted);
  }

  /** Each organization's copy of the instance of format 2 that has these signers. */
  List<InstanceKey> signedBy(Fr signersDigest) {
    return sql.list(
        """
        select organization_id, id from instance
        where casting is not null and state ->> 'signers_digest' = ?
        """,
        InstanceKey::in,
        signersDigest.toHex());
  }
}
