package org.baseline.localnet;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.postgresql.Driver;
import org.postgresql.ds.PGSimpleDataSource;

/** A database and the login of its owner. */
public record Database(String url, String user, String password) {
  /** The one that this process's BASELINE_DB_* variables name. */
  public static Database fromEnvironment() {
    Map<String, String> variables = System.getenv();
    String url = variables.getOrDefault("BASELINE_DB_URL", "");
    if (!new Driver().acceptsURL(url)) {
      throw new LocalFailure(
          "set BASELINE_DB_URL to a URL such as jdbc:postgresql://host/database");
    }
    return new Database(
        url,
        variables.getOrDefault("BASELINE_DB_USER", ""),
        variables.getOrDefault("BASELINE_DB_PASSWORD", ""));
  }

  public Connection connect() throws SQLException {
    return DriverManager.getConnection(url, user, password);
  }

  public DataSource source() {
    var source = new PGSimpleDataSource();
    source.setUrl(url);
    // The URL may hold the login instead.
    Optional.of(user).filter(given -> !given.isEmpty()).ifPresent(source::setUser);
    Optional.of(password).filter(given -> !given.isEmpty()).ifPresent(source::setPassword);
    return source;
  }

  @Override
  public String toString() {
    return url;
  }
}
