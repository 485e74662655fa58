package org.baseline.mapping;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.jspecify.annotations.Nullable;

/**
 * A value mapping's lines for one choice of parameters: those in force, or one user's draft. A
 * draft holds only what differs, so there an unmapped line stands for a removal.
 */
@Entity
@Table(name = "value_sheet")
public class ValueSheet extends Owned {
  @Column(name = "value_mapping_id")
  private UUID valueMappingId;

  private String parameters;

  @Column(name = "user_id")
  private @Nullable UUID userId;

  private String lines;

  protected ValueSheet() {}

  ValueSheet(ValueMapping mapping, ParameterValues parameters, @Nullable UUID userId) {
    super(mapping.organizationId(), UUID.randomUUID());
    this.valueMappingId = mapping.id();
    this.parameters = parameters.key();
    this.userId = userId;
    this.lines = "[]";
  }

  void write(Collection<MappingLine> newLines) {
    lines = Json.write(newLines);
  }

  /** A copy, by the company's code. */
  Map<String, MappingLine> lines() {
    var byCode = new LinkedHashMap<String, MappingLine>();
    Json.readList(lines, MappingLine.class).forEach(line -> byCode.put(line.code(), line));
    return byCode;
  }

  ParameterValues parameters() {
    return ParameterValues.ofKey(parameters);
  }

  boolean isDraft() {
    return userId != null;
  }
}
