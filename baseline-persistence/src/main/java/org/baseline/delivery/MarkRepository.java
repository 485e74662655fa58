package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.baseline.platform.Sql;

/** What connectors remember of each system. */
@ApplicationScoped
@Transactional
class MarkRepository {
  private static final String OF_SYSTEM = " where organization_id = ? and system_id = ?";
  private static final String INSERT =
      """
      insert into system_mark (organization_id, system_id, name, value) values (?, ?, ?, ?)
      on conflict (organization_id, system_id, name)
      """;

  @Inject Sql sql;

  Optional<String> get(SystemKey system, String name) {
    return sql
        .texts(
            "select value from system_mark" + OF_SYSTEM + " and name = ?",
            system.organizationId(),
            system.id(),
            name)
        .stream()
        .findFirst();
  }

  boolean add(SystemKey system, String name, String value) {
    return sql.update(INSERT + "do nothing", system.organizationId(), system.id(), name, value)
        == 1;
  }

  void put(SystemKey system, String name, String value) {
    sql.update(
        INSERT + "do update set value = excluded.value",
        system.organizationId(),
        system.id(),
        name,
        value);
  }

  void remove(SystemKey system, String name) {
    sql.update(
        "delete from system_mark" + OF_SYSTEM + " and name = ?",
        system.organizationId(),
        system.id(),
        name);
  }

  SortedMap<String, String> startingWith(SystemKey system, String prefix) {
    var marks = new TreeMap<String, String>();
    sql.list(
            "select name, value from system_mark" + OF_SYSTEM + " and starts_with(name, ?)",
            row -> Map.entry(row.getString(1), row.getString(2)),
            system.organizationId(),
            system.id(),
            prefix)
        .forEach(mark -> marks.put(mark.getKey(), mark.getValue()));
    return marks;
  }
}
