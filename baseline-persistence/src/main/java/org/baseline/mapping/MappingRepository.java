package org.baseline.mapping;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
class MappingRepository extends OwnedRepository<Mapping> {
  MappingRepository() {
    super(Mapping.class, "mapping");
  }

  Page<Mapping> page(
      UUID organizationId,
      @Nullable UUID workgroupId,
      @Nullable String ref,
      @Nullable String version,
      PageRequest page) {
    return of(organizationId)
        .whereGiven("workgroupId", workgroupId)
        .whereGiven("ref", ref)
        .whereGiven("version", version)
        .orderBy("e.type desc, e.createdAt desc, e.id")
        .page(page);
  }

  Optional<Mapping> ownWith(UUID organizationId, String ref, String version) {
    return of(organizationId)
        .where("ref", ref)
        .where("version", version)
        .matching("e.receivedFrom is null")
        .first();
  }

  List<Mapping> referringTo(Mapping upstream) {
    return of(upstream.organizationId())
        .where("refMappingId", upstream.id())
        .matching("e.receivedFrom is null")
        .list();
  }

  /** The oldest wins, so that a counterparty cannot shadow a model by reusing its id. */
  Optional<Mapping> holdingModel(UUID organizationId, UUID modelId) {
    List<?> found =
        entities
            .createNativeQuery(
                """
                select * from mapping
                where organization_id = ?1 and cast(models as jsonb) @> cast(?2 as jsonb)
                order by created_at limit 1""",
                Mapping.class)
            .setParameter(1, organizationId)
            .setParameter(2, Json.write(List.of(Map.of("id", modelId))))
            .getResultList();
    return found.stream().map(Mapping.class::cast).findFirst();
  }
}
