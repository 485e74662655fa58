package org.baseline.delivery.webhook;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.delivery.Connectors;
import org.baseline.delivery.SystemOfRecord;
import org.baseline.delivery.Systems;
import org.baseline.delivery.network.SystemClient;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Asks systems which types of record they hold. Nothing of the answer is stored. */
@ApplicationScoped
public class SystemSchemas {
  /** A type of record as its system describes it; the fields are passed through untouched. */
  public record RecordSchema(
      UUID systemId,
      String type,
      String name,
      @Nullable String description,
      List<JsonNode> fields) {}

  private static final Set<Integer> HAS_NONE = Set.of(404, 405, 501);

  @Inject Systems systems;
  @Inject Connectors connectors;
  @Inject Webhooks webhooks;

  public List<RecordSchema> search(
      UUID organizationId, UUID workgroupId, Systems.Filter filter, String partOfType) {
    String wanted = partOfType.toLowerCase(Locale.ROOT);
    return all(organizationId, workgroupId, filter)
        .filter(schema -> schema.type().toLowerCase(Locale.ROOT).contains(wanted))
        .toList();
  }

  /** Of several systems that know the type, the oldest answers. */
  public RecordSchema get(
      UUID organizationId, UUID workgroupId, Systems.Filter filter, String type) {
    return all(organizationId, workgroupId, filter)
        .filter(schema -> schema.type().equals(type))
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("schema", type));
  }

  private Stream<RecordSchema> all(UUID organizationId, UUID workgroupId, Systems.Filter filter) {
    return systems.list(organizationId, workgroupId, filter).stream()
        .filter(SystemOfRecord::isWebhook)
        .flatMap(system -> ask(system).stream());
  }

  private List<RecordSchema> ask(SystemOfRecord system) {
    try {
      SystemClient.Answer answer = webhooks.getSchemas(connectors.open(system));
      if (HAS_NONE.contains(answer.status())) {
        return List.of();
      }
      if (!answer.isSuccess()) {
        throw failure(system, "it answered with status " + answer.status());
      }
      JsonNode schemas = Json.MAPPER.readTree(answer.body());
      if (!schemas.isArray() || !schemas.valueStream().allMatch(SystemSchemas::isSchema)) {
        throw failure(system, "its answer is not an array of objects that have a type and fields");
      }
      return schemas.valueStream().map(schema -> read(system, schema)).toList();
    } catch (IOException e) {
      throw failure(system, String.valueOf(e.getMessage()));
    } catch (JacksonException e) {
      throw failure(system, "its answer is not JSON");
    }
  }

  private static boolean isSchema(JsonNode schema) {
    return schema.path("type").isString() && schema.path("fields").isArray();
  }

  private static RecordSchema read(SystemOfRecord system, JsonNode schema) {
    String type = schema.path("type").stringValue();
    return new RecordSchema(
        system.id(),
        type,
        schema.path("name").stringValueOpt().orElse(type),
        schema.path("description").stringValueOpt().orElse(null),
        schema.path("fields").valueStream().toList());
  }

  private static Refusal failure(SystemOfRecord system, String cause) {
    return new Refusal(
        ErrorCode.UNAVAILABLE, "cannot read the schemas of system " + system.id() + ": " + cause);
  }
}
