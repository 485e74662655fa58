package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;

/** The answers that a deployer has. An acceptance is final, so answers may come in any order. */
@ApplicationScoped
@Transactional
class MemberVerdicts {
  private static final String OF_DEPLOYMENT =
      " from member_verdict where organization_id = ? and deployment_id = ?";
  private static final int REASON_LENGTH = 1000;

  @Inject Sql sql;

  /** The refusal may be a counterparty's text. */
  void put(Deployment deployment, Address member, @Nullable String refusal) {
    sql.update(
        """
        insert into member_verdict (organization_id, deployment_id, member, refusal)
        values (?, ?, ?, ?) on conflict (organization_id, deployment_id, member) do update
        set refusal = excluded.refusal where member_verdict.refusal is not null
        """,
        deployment.organizationId(),
        deployment.id(),
        member,
        refusal == null
            ? null
            : refusal.substring(0, Math.min(refusal.length(), REASON_LENGTH)).replace('\0', ' '));
  }

  void forgetRefusal(Deployment deployment, Address member) {
    sql.update(
        "delete" + OF_DEPLOYMENT + " and member = ? and refusal is not null",
        deployment.organizationId(),
        deployment.id(),
        member);
  }

  /** The deployments for which this is noted of the member. */
  List<UUID> refusedFor(UUID organizationId, Address member, String refusal) {
    return sql.list(
        "select deployment_id from member_verdict where organization_id = ? and member = ? and refusal = ?",
        row -> row.getObject(1, UUID.class),
        organizationId,
        member,
        refusal);
  }

  /** One for each of the members, in their order. */
  List<Acceptance> of(Deployment deployment, List<Address> members) {
    Map<Address, Acceptance> given =
        sql
            .list(
                "select member, refusal" + OF_DEPLOYMENT + " and member = any (?::text[])",
                row -> {
                  String refusal = row.getString(2);
                  return new Acceptance(
                      new Address(row.getString(1)),
                      refusal == null ? Acceptance.Status.ACCEPTED : Acceptance.Status.REFUSED,
                      refusal);
                },
                deployment.organizationId(),
                deployment.id(),
                Sql.column(members, Address::hex))
            .stream()
            .collect(Collectors.toMap(Acceptance::member, each -> each));
    return members.stream()
        .map(
            member ->
                given.getOrDefault(member, new Acceptance(member, Acceptance.Status.AWAITED, null)))
        .toList();
  }
}
