package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.baseline.attribute.AttributePath;
import org.baseline.entity.EntityRepository.Listed;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Finds entities. They are filtered and sorted as they are stored; history is laid over after. */
@ApplicationScoped
@Transactional
public class EntityFinder {
  /** A page that is full says where the next one begins. */
  record Found(List<ObjectNode> items, long total, @Nullable String next) {}

  @Inject EntityRepository entities;
  @Inject EntityTypeRepository types;
  @Inject EntityProposalRepository proposals;
  @Inject Presenter presenter;

  ObjectNode get(UUID organizationId, String id, Viewpoint viewpoint) {
    return presenter
        .from(organizationId, viewpoint)
        .show(entities.find(organizationId, id).stream().toList())
        .stream()
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("entity", id));
  }

  Found page(UUID organizationId, Criteria criteria, Viewpoint viewpoint, PageRequest page) {
    var selection = new EntitySelection(organizationId, criteria, typeIn(organizationId, criteria));
    List<Listed> listed = entities.page(selection, page);
    List<StoredEntity> found = listed.stream().map(Listed::entity).toList();
    return new Found(
        presenter.from(organizationId, viewpoint).show(found),
        entities.count(selection),
        listed.size() < page.size() ? null : furthest(listed, selection).bookmark().text());
  }

  /** By their ids, with their default values, in their form on the wire. */
  public Map<String, ObjectNode> stored(UUID organizationId, Collection<String> ids) {
    return entities.withIds(organizationId, ids).values().stream()
        .collect(Collectors.toMap(StoredEntity::id, entity -> entity.showing(entity.data())));
  }

  /** One page, or with none, all that match. */
  Export export(
      UUID organizationId,
      Criteria criteria,
      Viewpoint viewpoint,
      @Nullable PageRequest page,
      @Nullable AttributePath lines) {
    EntityType type = typeIn(organizationId, criteria);
    Presenter.View view = presenter.from(organizationId, viewpoint);
    return Export.of(
        new CsvTable(type == null ? List.of() : type.schema().attributes(), lines),
        spool ->
            entities.read(
                new EntitySelection(organizationId, criteria, type),
                page,
                batch -> view.show(batch).forEach(spool)));
  }

  /** An entity whose first record is not agreed yet has proposals and nothing else. */
  Page<EntityProposal> proposalsAbout(UUID organizationId, String id, PageRequest page) {
    Page<EntityProposal> found = proposals.about(organizationId, id, page);
    if (found.total() == 0 && entities.find(organizationId, id).isEmpty()) {
      throw Refusal.notFound("entity", id);
    }
    return found;
  }

  private static Listed furthest(List<Listed> page, EntitySelection selection) {
    return selection.isCutByAge()
        ? page.stream()
            .sorted(Comparator.comparing(it -> it.entity().createdAt()))
            .toList()
            .getLast()
        : page.getLast();
  }

  private @Nullable EntityType typeIn(UUID organizationId, Criteria criteria) {
    return criteria.typeId() == null ? null : types.require(organizationId, criteria.typeId());
  }
}
