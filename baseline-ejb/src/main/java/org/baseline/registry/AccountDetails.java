package org.baseline.registry;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a client says about a subject account. */
record AccountDetails(
    @Nullable JsonNode id,
    @Nullable String subjectId,
    @Nullable String type,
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
