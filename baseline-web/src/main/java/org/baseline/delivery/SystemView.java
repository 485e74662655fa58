package org.baseline.delivery;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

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
    SystemAuthView auth,
    @Schema(description = "Only in the answer that creates the system, if the node made it.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable String signingSecret) {

  record SystemAuthView(@Schema(examples = "bearer") String method) {}

  static SystemView of(SystemOfRecord system, String loginMethod, @Nullable String signingSecret) {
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
        new SystemAuthView(loginMethod),
        signingSecret);
  }
}
