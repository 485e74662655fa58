package org.baseline.platform;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * Connects to the database that the settings name. Annotations cannot read settings portably, so
 * the server pools this class instead of the driver's.
 */
public final class ConfiguredDataSource extends PGSimpleDataSource {
  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    var source = new PGSimpleDataSource();
    source.setUrl(Setting.DB_URL.text());
    Setting.DB_USER.optional().ifPresent(source::setUser);
    Setting.DB_PASSWORD.optional().ifPresent(source::setPassword);
    // Lets the server infer uuid and jsonb for parameters that JPA binds as text.
    source.setStringType("unspecified");
    // The detail of an error quotes the row, and rows hold business records.
    source.setLogServerErrorDetail(false);
    return source.getConnection();
  }
}
