package org.baseline.platform;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Gives native queries, which JPA leaves untyped, their parameters and their types. */
public final class Rows {
  private Rows() {}

  /** Identifiers and times are bound as text, from which PostgreSQL infers their types. */
  public static Query query(EntityManager entities, String sql, Object... values) {
    return bind(entities.createNativeQuery(sql), values);
  }

  public static <T> List<T> entities(
      EntityManager entities, Class<T> type, String sql, Object... values) {
    return of(bind(entities.createNativeQuery(sql, type), values), type);
  }

  public static <T> List<T> values(
      EntityManager entities, Class<T> type, String sql, Object... values) {
    return of(query(entities, sql, values), type);
  }

  public static long number(EntityManager entities, String sql, Object... values) {
    return ((Number) query(entities, sql, values).getSingleResult()).longValue();
  }

  private static Query bind(Query query, Object... values) {
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      boolean asText =
          value instanceof UUID || value instanceof Address || value instanceof Instant;
      query.setParameter(i + 1, asText ? value.toString() : value);
    }
    return query;
  }

  private static <T> List<T> of(Query query, Class<T> type) {
    List<?> rows = query.getResultList();
    return rows.stream().map(type::cast).toList();
  }
}
