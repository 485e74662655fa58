package org.baseline.registry;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a client says about a subject account. */
record AccountDetails(
    @Nullable JsonNode id,
    @Nullable String subjectId,
    @Nullable String type,
    @Schema(
            examples =
                """
                {"organization_id": "6f1c2a9e-4b7d-4e35-9a08-d3c5b1e7f240",
                 "organization_address": "0x8f3a1c5e7b9d2046a1b3c5d7e9f0284c6e8a0b1d",
                 "organization_refresh_token": "eyJhbGciOi…",
                 "workgroup_id": "0b8e5d17-92c4-4f6a-b3e1-7a40c9d2f865", "network_id": "local",
                 "registry_contract_address": "0x42d0b6e8a17c3f59e2b4d6f8091a3c5e7d9b1f03"}""")
        @Nullable ObjectNode metadata,
    @Nullable JsonNode credentials,
    @Nullable JsonNode recoveryPolicy,
    @Nullable JsonNode role,
    @Nullable JsonNode securityPolicies) {

  private static final List<String> REQUIRED_METADATA =
      List.of(
          "organization_id",
          "organization_address",
          "organization_refresh_token",
          "workgroup_id",
          "network_id",
          "registry_contract_address");

  /** Refuses details that are incomplete or another's, and returns the workgroup that they name. */
  UUID check(UUID organizationId) {
    if (id != null && !id.isNull()) {
      throw Refusal.invalid("id", "the id of a subject account is derived and cannot be given");
    }
    if (subjectId != null && !subjectId.equalsIgnoreCase(organizationId.toString())) {
      throw Refusal.forbidden("subject_id is not the token's organization");
    }
    ObjectNode given = Refusal.required("metadata", metadata);
    for (String name : REQUIRED_METADATA) {
      Refusal.required("metadata." + name, given.path(name).stringValue(null));
    }
    if (!given.path("organization_id").asString().equalsIgnoreCase(organizationId.toString())) {
      throw Refusal.forbidden("metadata.organization_id is not the token's organization");
    }
    try {
      return UUID.fromString(given.path("workgroup_id").asString());
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("metadata.workgroup_id", "metadata.workgroup_id must be a UUID");
    }
  }

  void check(UUID organizationId, UUID invitedTo) {
    if (!check(organizationId).equals(invitedTo)) {
      throw Refusal.invalid(
          "metadata.workgroup_id", "the invitation is for workgroup " + invitedTo);
    }
  }

  /** The parts that are kept in the vault, by name. */
  Map<String, JsonNode> parts() {
    var parts = new LinkedHashMap<String, JsonNode>();
    JsonNode nothing = Json.MAPPER.createObjectNode();
    parts.put("metadata", requireNonNullElse(metadata, nothing));
    parts.put("credentials", requireNonNullElse(credentials, nothing));
    Optional.ofNullable(recoveryPolicy).ifPresent(part -> parts.put("recovery_policy", part));
    Optional.ofNullable(role).ifPresent(part -> parts.put("role", part));
    Optional.ofNullable(securityPolicies).ifPresent(part -> parts.put("security_policies", part));
    return parts;
  }

  /** The same parts as anyone in the organization may read them. */
  ObjectNode withoutSecrets() {
    ObjectNode shown = Json.MAPPER.createObjectNode().setAll(parts()).deepCopy();
    shown.putObject("credentials");
    shown.withObjectProperty("metadata").remove(List.of("organization_refresh_token", "sor"));
    return shown;
  }
}
