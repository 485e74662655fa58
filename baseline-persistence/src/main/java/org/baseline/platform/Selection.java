package org.baseline.platform;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A JPQL query over one entity, called {@code e}. Attribute names and conditions are the
 * repository's own constants; values are always bound.
 */
public final class Selection<T> {
  private final EntityManager entities;
  private final Class<T> type;
  private final List<String> conditions = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();
  private String order = "";
  private LockModeType lock = LockModeType.NONE;

  public Selection(EntityManager entities, Class<T> type) {
    this.entities = entities;
    this.type = type;
  }

  public Selection<T> where(String attribute, Object value) {
    return matching("e." + attribute + " = ?", value);
  }

  /** Filters on the attribute only when a value is given. */
  public Selection<T> whereGiven(String attribute, @Nullable Object value) {
    return value == null ? this : where(attribute, value);
  }

  /** Adds a condition with one {@code ?} for each argument. */
  public Selection<T> matching(String condition, Object... arguments) {
    String numbered = condition;
    for (Object argument : arguments) {
      values.add(argument);
      int mark = numbered.indexOf('?');
      numbered = numbered.substring(0, mark) + ":p" + values.size() + numbered.substring(mark + 1);
    }
    conditions.add("(" + numbered + ")");
    return this;
  }

  public Selection<T> orderBy(String clause) {
    order = " order by " + clause;
    return this;
  }

  public Selection<T> locked(LockModeType mode) {
    lock = mode;
    return this;
  }

  public List<T> list() {
    return rows().getResultList();
  }

  public List<T> list(int limit) {
    return rows().setMaxResults(limit).getResultList();
  }

  public Optional<T> first() {
    // A limit would make EclipseLink drop the lock clause, and locked selections are by key.
    return lock == LockModeType.NONE ? list(1).stream().findFirst() : byKey();
  }

  /** For conditions that one row at most can meet. With no limit, EclipseLink keeps its SQL. */
  public Optional<T> byKey() {
    return list().stream().findFirst();
  }

  /** Reads only the named attributes, which leaves the entities out of the persistence context. */
  public <R> List<R> project(String attributes, int limit, Function<Object[], R> shape) {
    return query(attributes, order, Object[].class).setMaxResults(limit).getResultList().stream()
        .map(shape)
        .toList();
  }

  public long count() {
    return query("count(e)", "", Long.class).getSingleResult();
  }

  public Page<T> page(PageRequest page) {
    return new Page<>(
        rows().setFirstResult(page.offset()).setMaxResults(page.size()).getResultList(), count());
  }

  private TypedQuery<T> rows() {
    TypedQuery<T> query = query("e", order, type);
    return lock == LockModeType.NONE ? query : query.setLockMode(lock);
  }

  private <R> TypedQuery<R> query(String projection, String suffix, Class<R> result) {
    String filter = conditions.isEmpty() ? "" : " where " + String.join(" and ", conditions);
    TypedQuery<R> query =
        entities.createQuery(
            "select " + projection + " from " + type.getSimpleName() + " e" + filter + suffix,
            result);
    for (int i = 0; i < values.size(); i++) {
      query.setParameter("p" + (i + 1), values.get(i));
    }
    return query;
  }
}
