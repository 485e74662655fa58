package org.baseline.mapping;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A set of models. It is either the organization's own, or a read-only copy that came with a
 * counterparty's workflow and that its own mappings may refer to.
 */
@Entity
@Table(name = "mapping")
public class Mapping extends Owned {
  @Column(name = "workgroup_id")
  private @Nullable UUID workgroupId;

  @Column(name = "author_id")
  private UUID authorId;

  @Column(name = "received_from")
  private @Nullable Address receivedFrom;

  private String name;
  private @Nullable String description;
  private String type;
  private @Nullable String version;
  private String ref;

  @Column(name = "ref_mapping_id")
  private @Nullable UUID refMappingId;

  private String models;

  protected Mapping() {}

  @SuppressWarnings("this-escape")
  Mapping(
      UUID organizationId,
      @Nullable UUID workgroupId,
      SharedMapping source,
      @Nullable Address receivedFrom) {
    super(organizationId, source.id());
    this.workgroupId = workgroupId;
    this.authorId = source.authorId();
    this.receivedFrom = receivedFrom;
    take(source.content());
  }

  static String ref(UUID authorId, String type) {
    return Sha256.hex(authorId + "." + type);
  }

  void rewrite(MappingContent content) {
    take(content);
  }

  private void take(MappingContent content) {
    name = content.name();
    description = content.description();
    type = content.type();
    version = content.version();
    ref = ref(authorId, content.type());
    refMappingId = content.refMappingId();
    models = Json.write(content.models());
  }

  void requireOwn() {
    if (receivedFrom != null) {
      throw Refusal.forbidden(
          "mapping " + name + " came with a counterparty's workflow and cannot be changed here");
    }
  }

  boolean cameFrom(Address sender) {
    return sender.equals(receivedFrom);
  }

  public MappingContent content() {
    return new MappingContent(
        name, description, type, version, refMappingId, Json.readList(models, MappingModel.class));
  }

  public SharedMapping snapshot() {
    return new SharedMapping(id(), authorId, content());
  }

  /** A mapping with no workgroup may serve in any. */
  public boolean servesIn(UUID workgroup) {
    return workgroupId == null || workgroupId.equals(workgroup);
  }

  @Nullable UUID workgroupId() {
    return workgroupId;
  }

  UUID authorId() {
    return authorId;
  }

  String ref() {
    return ref;
  }
}
