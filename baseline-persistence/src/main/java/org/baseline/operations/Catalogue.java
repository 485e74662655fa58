package org.baseline.operations;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.baseline.platform.Sql;
import org.postgresql.PGConnection;

/**
 * What a node's database holds, as PostgreSQL itself tells it, so that no new table is forgotten.
 */
record Catalogue(Connection connection) {
  private static final String HISTORY = "flyway_schema_history";

  List<String> tables() throws SQLException {
    return list(
        "select tablename from pg_tables where schemaname = current_schema() and tablename <> '"
            + HISTORY
            + "' order by 1",
        row -> row.getString(1));
  }

  /** Empty for a database that no node has used. */
  List<BackupManifest.Migration> migrations() throws SQLException {
    if (!hasRows("select where to_regclass('" + HISTORY + "') is not null")) {
      return List.of();
    }
    return list(
        "select version, checksum from "
            + HISTORY
            + " where success and version is not null order by installed_rank",
        row -> new BackupManifest.Migration(row.getString(1), row.getInt(2)));
  }

  Map<String, Long> sequences() throws SQLException {
    return list(
            """
            select sequencename, last_value from pg_sequences
            where schemaname = current_schema() and last_value is not null
            """,
            row -> Map.entry(row.getString(1), row.getLong(2)))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  void setSequence(String name, long last) throws SQLException {
    try (var statement = connection.prepareStatement("select setval(?::regclass, ?)")) {
      statement.setString(1, quote(name));
      statement.setLong(2, last);
      statement.execute();
    }
  }

  /** The statements that drop a foreign key, and make it again. */
  record ForeignKey(String drop, String add) {}

  List<ForeignKey> foreignKeys() throws SQLException {
    return list(
        """
        select format('alter table %s drop constraint %I', conrelid::regclass, conname),
               format('alter table %s add constraint %I %s', conrelid::regclass, conname,
                      pg_get_constraintdef(oid))
        from pg_constraint where contype = 'f' and connamespace = current_schema()::regnamespace
        """,
        row -> new ForeignKey(row.getString(1), row.getString(2)));
  }

  boolean hasRows(String query) throws SQLException {
    return !list(query + " limit 1", _ -> true).isEmpty();
  }

  void execute(String sql) throws SQLException {
    try (var statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  String quote(String name) throws SQLException {
    return driver().escapeIdentifier(name);
  }

  PGConnection driver() throws SQLException {
    return connection.unwrap(PGConnection.class);
  }

  private <T> List<T> list(String query, Sql.Row<T> shape) throws SQLException {
    try (var statement = connection.createStatement();
        var rows = statement.executeQuery(query)) {
      var all = new ArrayList<T>();
      while (rows.next()) {
        all.add(shape.read(rows));
      }
      return all;
    }
  }
}
