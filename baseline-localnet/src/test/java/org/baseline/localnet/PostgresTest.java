package org.baseline.localnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PostgresTest {
  @AutoClose static final Postgres POSTGRES = Postgres.start();

  @Test
  void committedRowSurvivesAKill() throws SQLException {
    Database database = POSTGRES.database("ledger");
    ask(database, "create table kept as select 'row' as word; select 1");

    POSTGRES.kill();
    POSTGRES.ensureRunning();

    assertThat(ask(POSTGRES.database("ledger"), "select word from kept")).isEqualTo("row");
    assertThat(ask(database, "show fsync")).isEqualTo("on");
    assertThat(ask(database, "show synchronous_commit")).isEqualTo("on");
  }

  @Test
  void databaseOpensOnlyToItsOwnerWithThePassword() {
    Database buyer = POSTGRES.database("buyer");
    Database supplier = POSTGRES.database("supplier");

    assertThatThrownBy(new Database(buyer.url(), buyer.user(), "guess")::connect)
        .hasMessageContaining("password authentication failed");
    assertThatThrownBy(new Database(buyer.url(), supplier.user(), supplier.password())::connect)
        .hasMessageContaining("permission denied");
  }

  private static String ask(Database database, String query) throws SQLException {
    try (var connection = database.connect();
        var sql = connection.createStatement()) {
      if (!sql.execute(query)) {
        sql.getMoreResults();
      }
      var rows = sql.getResultSet();
      rows.next();
      return rows.getString(1);
    }
  }
}
