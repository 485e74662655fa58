package org.baseline.mapping;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;

/** Lines that a user asked to put in force. It stays as the record of who changed what. */
@Entity
@Table(name = "value_save")
public class ValueSave extends Owned {
  public enum SaveStatus {
    QUEUED,
    SAVED,
    REFUSED
  }

  @Column(name = "value_mapping_id")
  private UUID valueMappingId;

  private String parameters;

  @Column(name = "user_id")
  private UUID userId;

  private String lines;

  @Enumerated(EnumType.STRING)
  private SaveStatus status;

  private String errors;

  protected ValueSave() {}

  ValueSave(
      ValueMapping mapping,
      ParameterValues parameters,
      UUID userId,
      Collection<MappingLine> lines) {
    super(mapping.organizationId(), UUID.randomUUID());
    this.valueMappingId = mapping.id();
    this.parameters = parameters.key();
    this.userId = userId;
    this.lines = Json.write(lines);
    this.status = SaveStatus.QUEUED;
    this.errors = "[]";
  }

  void succeed() {
    status = SaveStatus.SAVED;
  }

  void refuse(List<ValidationError> reasons) {
    status = SaveStatus.REFUSED;
    errors = Json.write(reasons.stream().limit(ValidationError.MOST_REPORTED).toList());
  }

  ParameterValues parameters() {
    return ParameterValues.ofKey(parameters);
  }

  UUID userId() {
    return userId;
  }

  List<MappingLine> lines() {
    return Json.readList(lines, MappingLine.class);
  }

  SaveStatus status() {
    return status;
  }

  List<ValidationError> errors() {
    return Json.readList(errors, ValidationError.class);
  }
}
