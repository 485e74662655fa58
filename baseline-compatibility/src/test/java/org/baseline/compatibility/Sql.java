package org.baseline.compatibility;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.baseline.localnet.Node;

/** Statements on a node that runs a release, whose schema can no longer change. */
final class Sql {
  private Sql() {}

  /** Gives the first column of any rows. */
  static List<String> on(Node node, String statements) {
    var values = new ArrayList<String>();
    try (var connection = node.database().connect();
        var statement = connection.createStatement()) {
      if (statement.execute(statements)) {
        for (var rows = statement.getResultSet(); rows.next(); ) {
          values.add(rows.getString(1));
        }
      }
    } catch (SQLException e) {
      throw new IllegalStateException(statements + " failed at " + node.name(), e);
    }
    return values;
  }
}
