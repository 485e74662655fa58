package org.baseline.registry;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What an organization notes about its part in one workgroup; its id is the workgroup's. The node
 * keeps it for clients that expect one, and takes nothing that it acts on from it.
 */
@Entity
@Table(name = "subject_account")
public class SubjectAccount extends Owned {
  @Column(name = "account_id")
  private String accountId;

  private String type;

  @Column(name = "vault_id")
  private UUID vaultId;

  private String details;

  @Column(name = "secret_ids")
  private String secretIds;

  protected SubjectAccount() {}

  SubjectAccount(
      UUID organizationId,
      UUID workgroupId,
      String type,
      UUID vaultId,
      JsonNode details,
      Map<String, UUID> secretIds) {
    super(organizationId, workgroupId);
    this.accountId = accountId(organizationId, workgroupId);
    this.type = type;
    this.vaultId = vaultId;
    this.details = Json.write(details);
    this.secretIds = Json.write(secretIds);
  }

  public static String accountId(UUID organizationId, UUID workgroupId) {
    return Sha256.hex(organizationId + "." + workgroupId);
  }

  String accountId() {
    return accountId;
  }

  String type() {
    return type;
  }

  UUID vaultId() {
    return vaultId;
  }

  /** The part of that name, with its secrets left out. */
  @Nullable JsonNode part(String name) {
    return Json.tree(details).get(name);
  }

  /** The vault secret that holds the whole of that part. */
  @Nullable UUID secretId(String name) {
    JsonNode id = Json.tree(secretIds).get(name);
    return id == null ? null : UUID.fromString(id.asString());
  }
}
