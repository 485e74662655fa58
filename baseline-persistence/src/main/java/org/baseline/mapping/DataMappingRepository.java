package org.baseline.mapping;

import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
class DataMappingRepository extends NamedRepository<StoredDataMapping> {
  DataMappingRepository() {
    super(StoredDataMapping.class, "data mapping");
  }
}
