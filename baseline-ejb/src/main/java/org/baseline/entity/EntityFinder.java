package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.DataSchema;
import org.baseline.attribute.Storable;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds entities. They are filtered and sorted as they are stored; history is laid over after. */
@ApplicationScoped
@Transactional
public class EntityFinder {
  @Inject EntityRepository entities;
  @Inject EntityTypeRepository types;
  @Inject EntityProposalRepository proposals;
  @Inject Presenter presenter;

  public DataSchema schemaOf(UUID organizationId, String typeId) {
    return types.require(organizationId, typeId).schema();
  }

  /**
   * For each value in turn, the ids of the entities whose attribute has it, as JSON: the number 5
   * is not the text "5". One query, which scans the type unless the attribute is indexed.
   */
  public List<List<String>> idsBy(
      UUID organizationId, String typeId, AttributePath attribute, List<JsonNode> values) {
    return entities.idsBy(
        types.require(organizationId, typeId),
        attribute,
        values.stream().map(Storable::nearest).toList());
  }

  /** Walks a type's ids in order. Begin with the empty string. */
  public List<String> idsAfter(UUID organizationId, String typeId, String after, int limit) {
    return entities.idsAfter(types.require(organizationId, typeId), after, limit);
  }

  ObjectNode get(UUID organizationId, String id, Viewpoint viewpoint) {
    return presenter
        .from(organizationId, viewpoint)
        .show(entities.find(organizationId, id).stream().toList())
        .stream()
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("entity", id));
  }

  Page<ObjectNode> page(
      UUID organizationId, Criteria criteria, Viewpoint viewpoint, PageRequest page) {
    var selection = new EntitySelection(organizationId, criteria, typeIn(organizationId, criteria));
    var found = new ArrayList<StoredEntity>();
    entities.read(selection, page, found::addAll);
    return new Page<>(
        presenter.from(organizationId, viewpoint).show(found), entities.count(selection));
  }

  /** One page, or with none, all that match. */
  Export export(
      UUID organizationId, Criteria criteria, Viewpoint viewpoint, @Nullable PageRequest page) {
    EntityType type = typeIn(organizationId, criteria);
    Presenter.View view = presenter.from(organizationId, viewpoint);
    return Export.of(
        type == null ? List.of() : type.schema().attributes(),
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

  private @Nullable EntityType typeIn(UUID organizationId, Criteria criteria) {
    return criteria.typeId() == null ? null : types.require(organizationId, criteria.typeId());
  }
}
