package org.baseline.entity;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.attribute.AttributePath;
import org.baseline.localnet.Database;
import org.baseline.localnet.Postgres;
import org.baseline.platform.Json;
import org.baseline.platform.Sql;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The look-ups that imports use, on a real database. No transaction here is ever committed. */
class EntityLookupTest {
  @AutoClose private static final Postgres POSTGRES = Postgres.start();
  private static final Database DATABASE = POSTGRES.database("entities");

  private final EntityRepository entities = new EntityRepository();
  @AutoClose private Connection connection;

  @BeforeAll
  static void migrate() {
    Flyway.configure()
        .dataSource(DATABASE.url(), DATABASE.user(), DATABASE.password())
        .load()
        .migrate();
  }

  @BeforeEach
  void connect() throws ReflectiveOperationException, SQLException {
    connection =
        new Database(
                DATABASE.url() + "?stringtype=unspecified", DATABASE.user(), DATABASE.password())
            .connect();
    connection.setAutoCommit(false);
    entities.sql = new Sql();
    var context = Sql.class.getDeclaredField("entities");
    context.setAccessible(true);
    context.set(
        entities.sql,
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {EntityManager.class},
            (_, _, _) -> connection));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void keysAreMatchedExactlyWithinTheOrganizationsType(boolean indexed) {
    EntityType ours = type(indexed);
    entities.put(
        ours,
        List.of(
            entity("a", "9007199254740992"),
            entity("b", "9007199254740993"),
            entity("c", "\"5\""),
            entity("d", "5.0"),
            entity("e", "5")));
    entities.put(type(indexed), List.of(entity("theirs", "5")));

    List<JsonNode> keys = Stream.of("9007199254740993", "5", "\"5\"", "6").map(Json::tree).toList();

    assertThat(entities.idsBy(ours, AttributePath.of("the key"), keys))
        .containsExactly(List.of("b"), List.of("d", "e"), List.of("c"), List.of());
    assertThat(entities.idsAfter(ours, "b", 2)).containsExactly("c", "d");
  }

  private static EntityType type(boolean indexed) {
    var type = new EntityType(UUID.randomUUID(), "order", "Order");
    String schema =
        "{\"Structure\": [{\"Key\": \"the key\", \"Type\": \"Integer\", \"IsIndexed\": "
            + indexed
            + "}]}";
    type.define(Json.tree(schema), false, Json.MAPPER.createObjectNode(), null);
    return type;
  }

  private static StoredEntity entity(String id, String key) {
    return new StoredEntity(
        id,
        "order",
        List.of(),
        Json.read("{\"the key\": " + key + "}", ObjectNode.class),
        Instant.EPOCH,
        Instant.EPOCH);
  }
}
