package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Serials;

/** An organization's tags. */
@ApplicationScoped
@Transactional
class Tags {
  @Inject EntityTagRepository repository;
  @Inject EntityRepository entities;
  @Inject EntityLocks locks;
  @Inject Serials serials;

  Page<EntityTag> list(UUID organizationId, PageRequest page) {
    return repository.page(organizationId, page);
  }

  EntityTag get(UUID organizationId, long id) {
    return repository.require(organizationId, id);
  }

  EntityTag create(UUID organizationId, TagDraft draft) {
    var tag =
        new EntityTag(
            organizationId,
            serials.next(organizationId, "tag"),
            Refusal.required("Name", draft.name()));
    draft.applyTo(tag);
    return repository.add(tag);
  }

  EntityTag update(UUID organizationId, long id, TagDraft draft) {
    locks.changeDefinitions(organizationId);
    EntityTag tag = repository.require(organizationId, id);
    draft.applyTo(tag);
    return tag;
  }

  void delete(UUID organizationId, long id) {
    locks.changeDefinitions(organizationId);
    repository.remove(repository.require(organizationId, id));
    entities.untagAll(organizationId, id);
  }
}
