package org.baseline.platform;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * Connects to the database that the settings name. Annotations cannot read settings portably, so
 * the server pools this class instead of the driver's.
 */
public final class ConfiguredDataSource extends PGSimpleDataSource {
  private static final Logger LOG = Logger.getLogger(ConfiguredDataSource.class.getName());

  /** Unable to connect, connection failure, and "the database system is starting up". */
  private static final Set<String> NOT_UP_YET = Set.of("08001", "08006", "57P03");

  private static volatile boolean everReached;

  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    var source = new PGSimpleDataSource();
    try {
      source.setUrl(Setting.DB_URL.text());
    } catch (WrongSetting | IllegalArgumentException e) {
      // The deployment ends here, so this is the one chance to name all that is wrong.
      SettingsCheck.run();
      throw Setting.DB_URL.wrong("is not a URL that PostgreSQL's driver can read");
    }
    Setting.DB_USER.optional().ifPresent(source::setUser);
    Setting.DB_PASSWORD.optional().ifPresent(source::setPassword);
    // Lets the server infer uuid and jsonb for parameters that JPA binds as text.
    source.setStringType("unspecified");
    // The detail of an error quotes the row, and rows hold business records.
    source.setLogServerErrorDetail(false);
    Connection connection = everReached ? source.getConnection() : awaitFirst(source);
    everReached = true;
    return connection;
  }

  private static SQLException blame(SQLException failure) {
    WrongSetting wrong =
        switch (String.valueOf(failure.getSQLState())) {
          case "28P01", "08004" -> Setting.DB_PASSWORD.wrong("is not the database user's");
          case "28000" -> Setting.DB_USER.wrong("may not connect to the database");
          case "3D000" -> Setting.DB_URL.wrong("names a database that does not exist");
          default -> null;
        };
    return wrong == null
        ? failure
        : new SQLException(wrong.getMessage(), failure.getSQLState(), wrong);
  }

  /** The server's JPA deployer asks for the first connection, and never tries a second time. */
  private static Connection awaitFirst(PGSimpleDataSource source) throws SQLException {
    for (int attempt = 0; ; attempt++) {
      try {
        return source.getConnection();
      } catch (SQLException e) {
        if (!NOT_UP_YET.contains(String.valueOf(e.getSQLState()))
            || Thread.currentThread().isInterrupted()) {
          throw blame(e);
        }
        if (attempt % 60 == 0) {
          LOG.warning(() -> "the node is not ready, and waits for its database: " + e.getMessage());
        }
        LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
      }
    }
  }
}
