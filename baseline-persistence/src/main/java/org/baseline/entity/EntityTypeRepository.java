package org.baseline.entity;

import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;

@ApplicationScoped
class EntityTypeRepository extends OwnedRepository<EntityType> {
  EntityTypeRepository() {
    super(EntityType.class, "entity type");
  }

  Optional<EntityType> coded(UUID organizationId, String code) {
    return of(organizationId).where("code", code).first();
  }

  EntityType require(UUID organizationId, String code) {
    return coded(organizationId, code).orElseThrow(() -> Refusal.notFound("entity type", code));
  }

  Map<String, EntityType> byCode(UUID organizationId, Stream<String> codes) {
    List<String> wanted = codes.distinct().toList();
    return wanted.isEmpty()
        ? Map.of()
        : of(organizationId).matching("e.code in ?", wanted).list().stream()
            .collect(toMap(EntityType::code, type -> type));
  }

  Optional<EntityType> boundTo(UUID organizationId, UUID workgroupId, String recordType) {
    return of(organizationId).matching("e.workstepId is not null").list().stream()
        .filter(
            type ->
                type.bindings().stream()
                    .anyMatch(binding -> binding.covers(workgroupId, recordType)))
        .findFirst();
  }

  boolean any(UUID organizationId) {
    return of(organizationId).count() > 0;
  }

  List<EntityType> styledBy(UUID organizationId, long styleId) {
    return of(organizationId).where("styleId", styleId).list();
  }

  Page<EntityType> page(UUID organizationId, PageRequest page) {
    return of(organizationId).orderBy("e.code").page(page);
  }
}
