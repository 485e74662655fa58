package org.baseline.mapping;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.baseline.mapping.types.Codebook;
import org.baseline.mapping.types.MappingInstance;
import org.baseline.mapping.types.MappingType;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;

/** The mapping types that CDI finds in the application. */
@ApplicationScoped
class MappingTypes {
  @Inject @Any Instance<MappingType> beans;

  private final Map<String, MappingType> byId = new TreeMap<>();

  @PostConstruct
  void discover() {
    for (MappingType type : beans) {
      if (byId.putIfAbsent(type.id(), type) != null) {
        throw new IllegalStateException("two mapping types have the id " + type.id());
      }
    }
  }

  /** Observing makes the bean, so a clash of ids stops the start and not some later request. */
  void discoverAtStart(@Observes NodeStarting starting) {}

  Collection<MappingType> all() {
    return byId.values();
  }

  MappingType named(String id) {
    MappingType type = byId.get(id);
    if (type == null) {
      throw Refusal.invalid(
          "type", "there is no mapping type " + id + "; there are " + byId.keySet());
    }
    return type;
  }

  Codebook codebookOf(ValueMapping mapping) {
    return new Codebook(
        named(mapping.type()), new MappingInstance(mapping.configuration(), mapping.lists()));
  }
}
