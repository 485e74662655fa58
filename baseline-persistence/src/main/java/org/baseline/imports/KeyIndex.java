package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.baseline.attribute.AttributePath;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;

/**
 * Which entity has which foreign key, and which row of the import has claimed it. It is a temporary
 * table that lasts for the transaction: the type is scanned once, indexed or not, and the node's
 * memory holds none of it.
 */
@ApplicationScoped
class KeyIndex {
  /** What fits in an entry of a B-tree, at four bytes a character. */
  static final int LONGEST_KEY = 600;

  static final String SEPARATOR = "\u001f";
  static final AttributePath ID = AttributePath.of(AttributePath.INTERNAL, "ID");

  /**
   * @param shared whether several entities have the key
   * @param claimant the row that was saved to the entity, if one was
   */
  record Known(String key, String id, boolean shared, @Nullable String claimant) {}

  @Inject Sql sql;

  /** The function gives the spelling that keys share which look alike. */
  void build(
      UUID organizationId,
      String typeId,
      List<AttributePath> attributes,
      UnaryOperator<String> plain) {
    // The planner has no statistics of what this transaction writes, and would scan for each batch.
    sql.update("set local enable_seqscan = off");
    sql.update("set local jit = off");
    sql.update(
        """
        create temporary table import_key (
          key text collate "C" primary key, id text collate "C" not null,
          shared boolean not null, claimant text, plain text collate "C") on commit drop
        """);
    var values = new ArrayList<Object>(List.of(SEPARATOR));
    var parts = new ArrayList<String>();
    for (AttributePath attribute : attributes) {
      if (attribute.equals(ID)) {
        parts.add("id");
      } else {
        parts.add("coalesce(data #>> ?::text[], '')");
        values.add(attribute.segments().toArray(String[]::new));
      }
    }
    values.addAll(List.of(organizationId, typeId, LONGEST_KEY));
    sql.update(
        """
        insert into import_key (key, id, shared)
        select key, min(id), count(*) > 1
        from (select id, concat_ws(?::text, %s) as key from entity
              where organization_id = ? and type_id = ?) keyed
        where length(key) <= ? group by key
        """
            .formatted(String.join(", ", parts)),
        values.toArray());
    sql.update("create index on import_key (plain) where plain is not null");
    // Only a key with something beyond ASCII, or with a space at an end, has another spelling.
    sql.inBatches(
        "select key from import_key where key ~ '[^\\x1f-~]|(^|\\x1f) | ($|\\x1f)'",
        row -> row.getString(1),
        keys ->
            sql.update(
                """
                update import_key set plain = odd.plain from unnest(?::text[], ?::text[]) odd (key, plain)
                where import_key.key = odd.key and odd.plain <> odd.key
                """,
                keys.toArray(String[]::new),
                Sql.column(keys, plain)));
  }

  /** Those that have one of the keys, as it is stored or in its plain spelling. */
  List<Known> find(Collection<String> keys) {
    String[] wanted = keys.toArray(String[]::new);
    return sql.list(
        """
        select key, id, shared, claimant from import_key where key = any (?::text[])
        union select key, id, shared, claimant from import_key where plain = any (?::text[])
        """,
        row -> new Known(row.getString(1), row.getString(2), row.getBoolean(3), row.getString(4)),
        wanted,
        wanted);
  }

  boolean anyUnclaimedBeyondAscii() {
    return !sql.texts(
            "select key from import_key where claimant is null and key ~ '[^\\x01-~]' limit 1")
        .isEmpty();
  }

  /** Those of the texts that an entity of the type has as its id or as a value. */
  Set<String> valuesInUse(UUID organizationId, String typeId, List<String> texts) {
    if (texts.isEmpty()) {
      return Set.of();
    }
    return Set.copyOf(
        sql.texts(
            """
            select wanted from unnest(?::text[]) wanted where lower(wanted) in (
              select lower(v #>> '{}')
              from entity, jsonb_path_query(jsonb_build_array(id, data), 'strict $.** ? (@.type() == "string")') v
              where organization_id = ? and type_id = ?)
            """,
            texts.stream().distinct().filter(text -> text.indexOf(0) < 0).toArray(String[]::new),
            organizationId,
            typeId));
  }

  void claim(Collection<Known> claims) {
    sql.update(
        """
        insert into import_key (shared, key, id, claimant)
        select false, * from unnest(?::text[], ?::text[], ?::text[])
        on conflict (key) do update set claimant = excluded.claimant
        """,
        Sql.column(claims, Known::key),
        Sql.column(claims, Known::id),
        claims.stream().map(Known::claimant).toArray(String[]::new));
  }

  /** The ids of the type's entities that no row has claimed, a batch at a time. */
  void unclaimed(UUID organizationId, String typeId, Consumer<List<String>> reader) {
    sql.inBatches(
        """
        select id from entity where organization_id = ? and type_id = ?
        except select id from import_key where claimant is not null
        """,
        row -> row.getString(1),
        reader,
        organizationId,
        typeId);
  }
}
