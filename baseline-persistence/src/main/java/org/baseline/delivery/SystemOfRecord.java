package org.baseline.delivery;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Owned;
import org.jspecify.annotations.Nullable;

/** One of an organization's own systems, which gets the records agreed in one workgroup. */
@Entity
@Table(name = "systems")
public class SystemOfRecord extends Owned {
  /** All that may be shown of a system. An ephemeral one has an empty endpoint. */
  public record Profile(
      SystemType type,
      String name,
      @Nullable String description,
      String endpointUrl,
      @Nullable String path) {}

  @Column(name = "workgroup_id")
  private UUID workgroupId;

  @Enumerated(EnumType.STRING)
  private SystemType type;

  private String name;
  private @Nullable String description;

  @Column(name = "endpoint_url")
  private String endpointUrl;

  private @Nullable String path;
  private byte[] secrets;

  protected SystemOfRecord() {}

  SystemOfRecord(
      UUID organizationId, UUID id, UUID workgroupId, Profile profile, byte[] sealedSecrets) {
    super(organizationId, id);
    this.workgroupId = workgroupId;
    take(profile, sealedSecrets);
  }

  void change(Profile profile, byte[] sealedSecrets) {
    take(profile, sealedSecrets);
  }

  private void take(Profile profile, byte[] sealedSecrets) {
    type = profile.type();
    name = profile.name();
    description = profile.description();
    endpointUrl = profile.endpointUrl();
    path = profile.path();
    secrets = sealedSecrets;
  }

  public UUID workgroupId() {
    return workgroupId;
  }

  public Profile profile() {
    return new Profile(type, name, description, endpointUrl, path);
  }

  boolean isWebhook() {
    return type == SystemType.WEBHOOK;
  }

  byte[] sealedSecrets() {
    return secrets;
  }
}
