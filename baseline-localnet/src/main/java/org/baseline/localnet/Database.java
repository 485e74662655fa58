package org.baseline.localnet;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** A database and the login of its owner. */
public record Database(String url, String user, String password) {
  public Connection connect() throws SQLException {
    return DriverManager.getConnection(url, user, password);
  }

  @Override
  public String toString() {
    return url;
  }
}
