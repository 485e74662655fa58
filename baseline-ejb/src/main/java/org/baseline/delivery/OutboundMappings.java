package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.baseline.data.mapping.Outcome;
import org.baseline.data.mapping.RowError;
import org.baseline.mapping.DataMappingRemoving;
import org.baseline.mapping.DataMappings;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Puts an agreed record into the form that a system of record asked for. */
@ApplicationScoped
class OutboundMappings {
  private static final int MOST_FOR_A_SYSTEM = 100;

  @Inject DataMappings dataMappings;
  @Inject SystemRepository systems;

  /** Turns names into ids, so that a mapping may be renamed. */
  SystemOfRecord.Profile resolve(UUID organizationId, SystemOfRecord.Profile profile) {
    if (profile.dataMappings().size() > MOST_FOR_A_SYSTEM) {
      throw Refusal.invalid(
          "data_mappings", "a system has at most " + MOST_FOR_A_SYSTEM + " data mappings");
    }
    var ids = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
    profile
        .dataMappings()
        .forEach(
            (type, reference) -> {
              String field = "data_mappings." + type;
              if (ids.put(type, dataMappings.hold(organizationId, reference, field).toString())
                  != null) {
                throw Refusal.invalid(field, "there are two data mappings for " + type);
              }
            });
    return profile.with(ids);
  }

  void keepWhileInUse(@Observes DataMappingRemoving removing) {
    for (SystemOfRecord system : systems.all(removing.organizationId())) {
      if (system.profile().dataMappings().containsValue(removing.id().toString())) {
        throw Refusal.conflict(
            "system " + system.profile().name() + " takes its records through this data mapping");
      }
    }
  }

  /**
   * Maps the record in a {@link RecordNotice}. This is done for each attempt and not when the
   * record is agreed, so that a faulty mapping cannot stop an agreement and can be mended.
   */
  byte[] apply(SystemOfRecord system, byte[] payload) {
    if (system.profile().dataMappings().isEmpty()) {
      return payload;
    }
    JsonNode notice = Json.MAPPER.readTree(payload);
    ObjectNode data = notice.get("data").asObject();
    if (!data.has("record")) {
      return payload;
    }
    Optional<String> id =
        system.dataMappingFor(
            data.get("workstep_name").stringValue(), data.get("type").stringValue());
    if (id.isEmpty()) {
      return payload;
    }
    switch (dataMappings.mapper(system.organizationId(), id.get()).apply(data.get("record"))) {
      case Outcome.Mapped(ObjectNode record) ->
          data.put("data_mapping_id", id.get()).set("record", record);
      case Outcome.Refused(List<RowError> errors) ->
          throw new Refusal(
              ErrorCode.INVALID,
              "record %s of instance %s cannot be mapped for system %s: %s"
                  .formatted(
                      data.get("position"),
                      data.get("instance_id").stringValue(),
                      system.id(),
                      errors.stream().map(RowError::describe).collect(Collectors.joining("; "))));
    }
    return Json.MAPPER.writeValueAsBytes(notice);
  }
}
