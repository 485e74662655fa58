package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sql;

/** What the founder of a private workgroup has shown each member of its roster. */
@ApplicationScoped
class ShownRosters {
  @Inject Sql sql;

  /** Empty for one that was never a member. */
  Roster of(Workgroup workgroup, Address member) {
    return sql
        .texts(
            "select roster from shown_roster where organization_id = ? and workgroup_id = ? and member = ?",
            workgroup.organizationId(),
            workgroup.id(),
            member)
        .stream()
        .findFirst()
        .map(text -> Json.read(text, Roster.class))
        .orElse(Roster.empty());
  }

  void put(Workgroup workgroup, Address member, Roster shown) {
    sql.update(
        """
        insert into shown_roster values (?, ?, ?, ?::json)
        on conflict (organization_id, workgroup_id, member) do update set roster = excluded.roster
        """,
        workgroup.organizationId(),
        workgroup.id(),
        member,
        Json.write(shown));
  }
}
