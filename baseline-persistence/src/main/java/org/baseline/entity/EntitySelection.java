package org.baseline.entity;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baseline.attribute.Attribute;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Moments;
import org.baseline.history.Provenance;
import org.baseline.platform.Json;
import org.baseline.platform.PageRequest;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Criteria as SQL. The text comes from this class alone; paths and values are bound. */
final class EntitySelection {
  /** A piece of a statement, with a value for each of its placeholders. */
  record Clause(String sql, List<Object> values) {
    static Clause of(String sql, Object... values) {
      return new Clause(sql, List.of(values));
    }

    /** Puts the parts in the template's {@code %s}, in order. */
    static Clause from(String template, Clause... parts) {
      return new Clause(
          template.formatted(Stream.of(parts).map(Clause::sql).toArray()),
          Stream.of(parts).flatMap(part -> part.values.stream()).toList());
    }

    static Clause join(String separator, Stream<Clause> parts) {
      return parts
          .reduce((left, right) -> from("%s" + separator + "%s", left, right))
          .orElseThrow();
    }
  }

  private static final AttributePath INTERNAL = AttributePath.of(AttributePath.INTERNAL);
  private static final Map<AttributePath, String> COLUMNS =
      Map.of(
          INTERNAL.child("ID"), "id",
          INTERNAL.child("EntityType.ID"), "type_id",
          INTERNAL.child("Created"), "created_at",
          INTERNAL.child("Updated"), "updated_at");
  private static final Set<AttributePath> INTERNAL_MOMENTS =
      Set.of(INTERNAL.child("Created"), INTERNAL.child("Updated"), Provenance.HISTORIC_KEY);

  private final UUID organizationId;
  private final Criteria criteria;
  private final @Nullable EntityType type;

  /** The type is the one that the criteria name. Its schema says how values compare. */
  EntitySelection(UUID organizationId, Criteria criteria, @Nullable EntityType type) {
    this.organizationId = organizationId;
    this.criteria = criteria;
    this.type = type;
  }

  Clause count() {
    return Clause.from("select count(*) from entity where %s", conditions());
  }

  /**
   * Each row ends with the values for its {@link Bookmark}. With no order given they come by id,
   * but the pages are cut by age, so that a new entity shifts none of them.
   */
  Clause rows(@Nullable PageRequest page) {
    List<Criteria.Order> orders = criteria.orders();
    Stream<Clause> keys =
        isCutByAge() ? Stream.of(Clause.of("created_at")) : orders.stream().map(this::sortKey);
    Bookmark after = criteria.after();
    Clause all =
        Clause.from(
            "select "
                + EntityRepository.COLUMNS
                + ", jsonb_build_array(%s, id) as bookmark from entity where %s %s",
            Clause.join(", ", keys),
            conditions(),
            after == null ? Clause.of("") : Clause.from("and %s", following(after.values())));
    Clause cut =
        page == null ? Clause.of("") : Clause.of("limit ? offset ?", page.size(), page.offset());
    if (isCutByAge() && page != null) {
      return Clause.from(
          "select * from (%s order by created_at, id %s) page order by id", all, cut);
    }
    Stream<Clause> sorting =
        Stream.concat(orders.stream().map(this::order), Stream.of(Clause.of("id")));
    return Clause.from("%s order by %s %s", all, Clause.join(", ", sorting), cut);
  }

  boolean isCutByAge() {
    return criteria.orders().isEmpty();
  }

  private Clause following(JsonNode last) {
    List<Criteria.Order> orders = criteria.orders();
    int keys = Math.max(1, orders.size());
    if (!last.isArray() || last.size() != keys + 1 || !last.path(keys).isString()) {
      throw Bookmark.foreign();
    }
    String id = last.path(keys).stringValue();
    if (isCutByAge()) {
      return Clause.of("(created_at, id) > (?, ?)", momentIn(last.path(0)), id);
    }
    Clause tie = Clause.of("id > ?", id);
    for (int i = keys - 1; i >= 0; i--) {
      tie = following(orders.get(i), last.path(i), tie);
    }
    return tie;
  }

  /** Entities without the value come last, in either direction. */
  private Clause following(Criteria.Order order, JsonNode last, Clause tie) {
    Clause key = sortKey(order);
    if (last.isNull()) {
      return Clause.from("(%s is null and %s)", key, tie);
    }
    Clause value =
        isMoment(order.path())
            ? Clause.of("?", momentIn(last))
            : Clause.of("?::jsonb", Json.write(last));
    String beyond = order.descending() ? "<" : ">";
    return Clause.from(
        "(%s is null or %s " + beyond + " %s or (%s = %s and %s))",
        key,
        key,
        value,
        key,
        value,
        tie);
  }

  private static Instant momentIn(JsonNode value) {
    return Moments.in(value).orElseThrow(Bookmark::foreign);
  }

  private Clause conditions() {
    var all = new ArrayList<>(List.of(Clause.of("organization_id = ?", organizationId)));
    if (type != null) {
      all.add(Clause.of("type_id = ?", type.code()));
    }
    if (!criteria.tags().isEmpty()) {
      all.add(Clause.of("tags @> ?::bigint[]", EntityRepository.literal(criteria.tags())));
    }
    criteria.filters().forEach(filter -> all.add(condition(filter)));
    return Clause.join(" and ", all.stream());
  }

  private Clause condition(Filter filter) {
    AttributePath path = filter.path();
    boolean differs = filter.operator() == Filter.Operator.DIFFERS;
    if (filter.asksForAbsence()) {
      return Clause.from(differs ? "%s" : "not %s", anyValue(path, Clause.of("v <> 'null'")));
    }
    if (filter.operator() == Filter.Operator.EQUALS && isIndexed(path) && !isMoment(path)) {
      return either(
          filter,
          value ->
              Clause.of(
                  "indexed @> jsonb_build_object(?::text, jsonb_build_array(?::jsonb))",
                  path.jsonPath(),
                  value));
    }
    return Clause.from(differs ? "not %s" : "%s", anyValue(path, test(filter)));
  }

  private Clause test(Filter filter) {
    if (filter.operator() == Filter.Operator.CONTAINS) {
      return Clause.of("strpos(lower(v #>> '{}'), lower(?::text)) > 0", filter.value());
    }
    String symbol = filter.isEquality() ? "=" : filter.operator().symbol();
    if (isMoment(filter.path())) {
      return Clause.of(
          "entity_moment(v) " + symbol + " ?", Moments.parameter(Filter.FIELD, filter.value()));
    }
    return either(
        filter,
        value ->
            Clause.of(
                "jsonb_typeof(v) = jsonb_typeof(?::jsonb) and v " + symbol + " ?::jsonb",
                value,
                value));
  }

  private Clause either(Filter filter, Function<String, Clause> test) {
    List<JsonNode> readings =
        filter.readings(attribute(filter.path()).map(Attribute::type).orElse(null));
    return Clause.from("(%s)", Clause.join(" or ", readings.stream().map(Json::write).map(test)));
  }

  private static Clause anyValue(AttributePath path, Clause test) {
    return Clause.from("exists (select from %s v where %s)", value(path, "jsonb_path_query"), test);
  }

  private Clause order(Criteria.Order order) {
    return Clause.from("%s" + (order.descending() ? " desc" : "") + " nulls last", sortKey(order));
  }

  private Clause sortKey(Criteria.Order order) {
    String key = isMoment(order.path()) ? "entity_moment(%s)" : "nullif(%s, 'null')";
    return Clause.from(key, value(order.path(), "jsonb_path_query_first"));
  }

  private static Clause value(AttributePath path, String function) {
    String column = COLUMNS.get(path);
    return column != null
        ? Clause.of("to_jsonb(" + column + ")")
        : Clause.of(function + "(data, ?::jsonpath)", path.jsonPath());
  }

  private boolean isMoment(AttributePath path) {
    return INTERNAL_MOMENTS.contains(path)
        || attribute(path).filter(it -> it.type() == Attribute.Type.DATETIME).isPresent();
  }

  private boolean isIndexed(AttributePath path) {
    return attribute(path).filter(Attribute::isIndexed).isPresent();
  }

  private Optional<Attribute> attribute(AttributePath path) {
    return Optional.ofNullable(type).flatMap(known -> known.schema().at(path));
  }
}
