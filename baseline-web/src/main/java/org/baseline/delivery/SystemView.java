package org.baseline.delivery;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A system without its credentials. */
record SystemView(
    UUID id,
    Instant createdAt,
    UUID organizationId,
    UUID workgroupId,
    SystemType type,
    String name,
    @Nullable String description,
    String endpointUrl,
    @Nullable String path,
    Map<String, String> dataMappings,
    List<InstanceStatus> instanceStatuses,
    List<String> events,
    ObjectNode options,
    @Schema(description = "Of a folder: where it lies on the node's machine.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable String location,
    SystemHealth health,
    SystemAuthView auth,
    @Schema(description = "Only in the answer that creates the system, if the node made it.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable String signingSecret) {

  record SystemAuthView(@Schema(examples = "bearer") String method) {}

  static SystemView of(
      SystemOfRecord system,
      @Nullable String location,
      SystemHealth health,
      String loginMethod,
      @Nullable String signingSecret) {
    SystemOfRecord.Profile profile = system.profile();
    return new SystemView(
        system.id(),
        system.createdAt(),
        system.organizationId(),
        system.workgroupId(),
        profile.type(),
        profile.name(),
        profile.description(),
        profile.endpointUrl(),
        profile.path(),
        profile.dataMappings(),
        profile.instanceStatuses(),
        SystemEvent.names(profile.events()),
        profile.options(),
        location,
        health,
        new SystemAuthView(loginMethod),
        signingSecret);
  }
}
