package org.baseline.delivery;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** One of an organization's own systems, which gets the records agreed in one workgroup. */
@Entity
@Table(name = "systems")
public class SystemOfRecord extends Owned {
  /**
   * All that may be shown of a system. An ephemeral one has an empty endpoint.
   *
   * @param dataMappings by record type or step name, what makes a record into the system's own form
   * @param instanceStatuses those that it is told of, beside the records
   * @param options what only its connector understands
   */
  public record Profile(
      SystemType type,
      String name,
      @Nullable String description,
      String endpointUrl,
      @Nullable String path,
      Map<String, String> dataMappings,
      List<InstanceStatus> instanceStatuses,
      List<SystemEvent> events,
      ObjectNode options) {
    Profile with(Map<String, String> otherMappings) {
      return new Profile(
          type,
          name,
          description,
          endpointUrl,
          path,
          otherMappings,
          instanceStatuses,
          events,
          options);
    }
  }

  private record StoredOptions(int version, ObjectNode values) {}

  @Column(name = "workgroup_id")
  private UUID workgroupId;

  @Enumerated(EnumType.STRING)
  private SystemType type;

  private String name;
  private @Nullable String description;

  @Column(name = "endpoint_url")
  private String endpointUrl;

  private @Nullable String path;

  @Column(name = "data_mappings")
  private String dataMappings;

  @Column(name = "instance_statuses")
  private String instanceStatuses;

  private String events;
  private String options;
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
    dataMappings = Json.write(profile.dataMappings());
    instanceStatuses = Json.write(profile.instanceStatuses());
    events = Json.write(SystemEvent.names(profile.events()));
    options = Json.write(new StoredOptions(1, profile.options()));
    secrets = sealedSecrets;
  }

  public UUID workgroupId() {
    return workgroupId;
  }

  public Profile profile() {
    return new Profile(
        type,
        name,
        description,
        endpointUrl,
        path,
        dataMappings(),
        Json.readList(instanceStatuses, InstanceStatus.class),
        Json.readList(events, String.class).stream().map(SystemEvent::named).toList(),
        Json.read(options, StoredOptions.class).values());
  }

  /**
   * One that is for the step wins over one for the type. Both match in any case, as on the way in.
   */
  Optional<String> dataMappingFor(String stepName, String recordType) {
    Map<String, String> byName = dataMappings();
    return Optional.ofNullable(byName.getOrDefault(stepName, byName.get(recordType)));
  }

  private Map<String, String> dataMappings() {
    var byName = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
    Json.tree(dataMappings).forEachEntry((key, id) -> byName.put(key, id.stringValue()));
    return byName;
  }

  public boolean isWebhook() {
    return type == SystemType.WEBHOOK;
  }

  byte[] sealedSecrets() {
    return secrets;
  }
}
