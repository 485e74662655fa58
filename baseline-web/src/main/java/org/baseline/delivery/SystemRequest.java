package org.baseline.delivery;

import jakarta.validation.constraints.Size;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.api.Api;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.query.StatusReleased;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A new system, or the parts of one that are to change. */
record SystemRequest(
    @Nullable UUID id,
    @Schema(examples = "ERP") @Size(max = Api.NAME_LENGTH) @Nullable String name,
    @Schema(examples = "webhook", description = "webhook, folder, sftp, tryton or ephemeral")
        @Size(max = Api.NAME_LENGTH)
        @Nullable String type,
    @Nullable String description,
    @Schema(examples = "https://erp.example/baseline") @Nullable String endpointUrl,
    @Schema(
            description =
                "Of a webhook: added to endpoint_url for deliveries. Of a folder: where it lies among the organization's.")
        @Nullable String path,
    @Schema(
            description =
                "By record type or step name, the id or name of a data mapping for deliveries.")
        @Nullable Map<String, @Nullable String> dataMappings,
    @Schema(
            description =
                "Any of overdue, cancelled and terminated: the system is told when an instance becomes so. None unless given.",
            examples = "[\"overdue\"]")
        @Nullable List<@Nullable String> instanceStatuses,
    @Schema(
            description =
                "Any of record.awaiting_approval, record.rejected, record.agreed, record.final, record.corrected, receivable.changed, instance.overdue and instance.ended. Unless given, record.agreed; for a folder or SFTP, record.rejected too.",
            examples = "[\"record.agreed\", \"record.final\"]")
        @Nullable List<@Nullable String> events,
    @Schema(description = "What only this type of system has. A change replaces them all.")
        @Nullable ObjectNode options,
    @Schema(description = "While it is false, notices are kept and nothing is collected.")
        @Nullable Boolean enabled,
    @Nullable SystemAuth auth,
    @Schema(description = "whsec_ and base64. Without one, a new system is given one.")
        @Nullable String signingSecret,
    @Schema(hidden = true) @Nullable JsonNode middleware) {

  Systems.Details details(Function<SystemType, List<SystemEvent>> usualEvents) {
    SystemType kind = SystemType.named(type);
    return with(profile(kind, Refusal.required("name", name), usualEvents.apply(kind)));
  }

  /** A system that is only tried out needs no name. */
  SystemOfRecord.Profile toTryOut() {
    return profile(SystemType.named(type), "", List.of());
  }

  Systems.Details over(SystemOfRecord.Profile present) {
    return with(
        new SystemOfRecord.Profile(
            type == null ? present.type() : SystemType.named(type),
            name == null ? present.name() : Refusal.required("name", name),
            description == null ? present.description() : description,
            endpointUrl == null ? present.endpointUrl() : endpointUrl,
            path == null ? present.path() : path,
            dataMappingsOr(present.dataMappings()),
            statusesOr(present.instanceStatuses()),
            eventsOr(present.events()),
            options == null ? present.options() : options));
  }

  @Nullable SystemLogin login() {
    return auth == null ? null : auth.login();
  }

  private SystemOfRecord.Profile profile(
      SystemType kind, String title, List<SystemEvent> usualEvents) {
    return new SystemOfRecord.Profile(
        kind,
        title,
        description,
        Objects.requireNonNullElse(endpointUrl, ""),
        path,
        dataMappingsOr(Map.of()),
        statusesOr(List.of()),
        eventsOr(usualEvents),
        options == null ? Json.MAPPER.createObjectNode() : options);
  }

  private List<SystemEvent> eventsOr(List<SystemEvent> present) {
    return events == null ? present : events.stream().map(SystemEvent::named).distinct().toList();
  }

  private Map<String, String> dataMappingsOr(Map<String, String> present) {
    if (dataMappings == null) {
      return present;
    }
    var given = new HashMap<String, String>();
    dataMappings.forEach(
        (key, reference) -> given.put(key, Refusal.required("data_mappings." + key, reference)));
    return given;
  }

  private List<InstanceStatus> statusesOr(List<InstanceStatus> present) {
    return instanceStatuses == null
        ? present
        : instanceStatuses.stream().map(SystemRequest::statusNamed).distinct().toList();
  }

  private static InstanceStatus statusNamed(@Nullable String name) {
    return StatusReleased.STATUSES.stream()
        .filter(status -> Json.nameOf(status).equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "instance_statuses",
                    "instance_statuses takes overdue, cancelled and terminated, and not " + name));
  }

  private Systems.Details with(SystemOfRecord.Profile profile) {
    if (middleware != null
        && middleware.findValues("url").stream().anyMatch(url -> !url.stringValue("").isEmpty())) {
      throw Refusal.invalid(
          "middleware", "middleware is not supported; give its URL as endpoint_url");
    }
    return new Systems.Details(profile, login(), signingSecret, enabled);
  }
}
