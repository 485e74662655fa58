package org.baseline.receivable;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Selection;
import org.baseline.platform.Sql;

/** Each organization's receivables. */
@ApplicationScoped
class ReceivableRepository extends OwnedRepository<Receivable> {
  @Inject Sql sql;

  ReceivableRepository() {
    super(Receivable.class, "receivable");
  }

  /** The one that counts comes first; any others are of overturned attempts. */
  List<Receivable> ofExecution(UUID organizationId, UUID instanceId, UUID executionId) {
    return of(organizationId)
        .where("instanceId", instanceId)
        .where("executionId", executionId)
        .orderBy("e.recordFinal desc, e.createdAt desc")
        .list();
  }

  /** The newest first. */
  Page<Receivable> page(UUID organizationId, ReceivableFilter filter, PageRequest page) {
    Selection<Receivable> some = of(organizationId).whereGiven("instanceId", filter.instanceId());
    if (filter.holder() != null) {
      some.matching("e.unread = true or e.holder = ?", filter.holder());
    }
    if (filter.sold() != null) {
      some.matching(
          "e.unread = true or "
              + (filter.sold()
                  ? "e.holder <> e.issuer"
                  : "e.holder is null or e.holder = e.issuer"));
    }
    return some.orderBy("e.createdAt desc, e.id desc").page(page);
  }

  /** Across organizations, as is all that follows. */
  List<Receivable> unread(int limit) {
    return all().matching("e.unread = true").orderBy("e.createdAt").list(limit);
  }

  List<Receivable> withOpenOrders() {
    return all().matching("e.boundFor is not null").orderBy("e.createdAt").list();
  }

  Workload workload() {
    return sql.list(
            """
            select exists (select from receivable), exists (select from receivable where unread),
              exists (select from receivable where bound_for is not null)
            """,
            row -> new Workload(row.getBoolean(1), row.getBoolean(2), row.getBoolean(3)))
        .getFirst();
  }

  void markUnread(Collection<Address> issuers) {
    sql.update(
        "update receivable set unread = true where issuer = any(?::text[])",
        (Object) Sql.column(issuers, Address::hex));
  }

  void markAllUnread() {
    sql.update("update receivable set unread = true");
  }

  private Selection<Receivable> all() {
    return new Selection<>(entities, Receivable.class);
  }
}
