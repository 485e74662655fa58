package org.baseline.mapping;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How a company's own rows become records, or the reverse. It was checked before it was stored. */
@Entity
@Table(name = "data_mapping")
public class StoredDataMapping extends Named {
  private String definition;

  protected StoredDataMapping() {}

  StoredDataMapping(
      UUID organizationId, String name, @Nullable String description, String definition) {
    super(organizationId, name, description);
    this.definition = definition;
  }

  void redefine(String newDefinition) {
    definition = newDefinition;
    touch();
  }

  String definition() {
    return definition;
  }
}
