package org.baseline.platform;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Plain SQL on the current transaction's connection, for tables whose rows come by the thousand and
 * would gain nothing from a persistence context. Values are always bound.
 */
@ApplicationScoped
public class Sql {
  /** Reads the row that the result stands on. */
  public interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private static final int ROWS_PER_FETCH = 500;

  @PersistenceContext EntityManager entities;

  public <T> List<T> list(String sql, Row<T> shape, @Nullable Object... values) {
    var all = new ArrayList<T>();
    inBatches(sql, shape, all::addAll, values);
    return all;
  }

  /** Reads through a cursor, so the rows are of one moment and only a batch is in memory. */
  public <T> void inBatches(
      String sql, Row<T> shape, Consumer<List<T>> reader, @Nullable Object... values) {
    try (PreparedStatement statement = connection().prepareStatement(sql)) {
      bind(statement, values);
      statement.setFetchSize(ROWS_PER_FETCH);
      try (ResultSet rows = statement.executeQuery()) {
        var batch = new ArrayList<T>();
        while (rows.next()) {
          batch.add(shape.read(rows));
          if (batch.size() == ROWS_PER_FETCH) {
            reader.accept(batch);
            batch = new ArrayList<>();
          }
        }
        if (!batch.isEmpty()) {
          reader.accept(batch);
        }
      }
    } catch (SQLException e) {
      throw new PersistenceException(e);
    }
  }

  public long number(String sql, @Nullable Object... values) {
    return list(sql, row -> row.getLong(1), values).getFirst();
  }

  /**
   * Until a transaction's first write, EclipseLink makes each of its reads a transaction of its
   * own.
   */
  public void beginNow() {
    var _ = connection();
  }

  /** Says how many rows it changed. */
  public int update(String sql, @Nullable Object... values) {
    try (PreparedStatement statement = connection().prepareStatement(sql)) {
      bind(statement, values);
      return statement.executeUpdate();
    } catch (SQLException e) {
      throw new PersistenceException(e);
    }
  }

  /** One value of each item, to bind as an array that the statement casts and unnests. */
  public static <T> String[] column(Collection<T> items, Function<T, ?> value) {
    return items.stream()
        .map(value)
        .map(each -> Objects.toString(each, null))
        .toArray(String[]::new);
  }

  public static Instant instant(ResultSet row, String column) throws SQLException {
    return row.getObject(column, OffsetDateTime.class).toInstant();
  }

  private Connection connection() {
    return entities.unwrap(Connection.class);
  }

  private static void bind(PreparedStatement statement, @Nullable Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(
          i + 1, values[i] instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : values[i]);
    }
  }
}
