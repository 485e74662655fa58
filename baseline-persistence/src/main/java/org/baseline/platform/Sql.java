package org.baseline.platform;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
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
 * Plain SQL on the current transaction's connection, for what a {@link Selection} cannot say and
 * for rows that come by the thousand. Values are always bound. A statement sees the changes of
 * entities only once they are flushed.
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

  public List<String> texts(String sql, @Nullable Object... values) {
    return list(sql, row -> row.getString(1), values);
  }

  /** The rows as managed entities, for locks that JPQL lacks, such as {@code skip locked}. */
  public <T> List<T> entities(Class<T> type, String sql, Object... values) {
    Query query = entities.createNativeQuery(sql, type);
    for (int i = 0; i < values.length; i++) {
      // EclipseLink binds only the types that it knows; PostgreSQL infers the others from text.
      query.setParameter(i + 1, values[i] instanceof Number ? values[i] : values[i].toString());
    }
    List<?> rows = query.getResultList();
    return rows.stream().map(type::cast).toList();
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
    return Objects.requireNonNull(entities.unwrap(Connection.class), "SQL needs a transaction");
  }

  private static void bind(PreparedStatement statement, @Nullable Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      switch (values[i]) {
        case Instant time -> statement.setObject(i + 1, time.atOffset(ZoneOffset.UTC));
        case Address address -> statement.setString(i + 1, address.hex());
        case null, default -> statement.setObject(i + 1, values[i]);
      }
    }
  }
}
