package org.baseline.entity;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.DataSchema;
import org.baseline.platform.Json;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.styles.StyleDeleted;
import org.baseline.styles.Styles;
import org.baseline.workflow.query.AgreedRecords;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An organization's entity types. */
@ApplicationScoped
@Transactional
public class EntityTypes {
  private static final String TYPE_ID = "EntityType.ID";
  private static final String WORKSTEP = "Workstep.ID";

  @Inject EntityTypeRepository repository;
  @Inject EntityRepository entities;
  @Inject EntityLocks locks;
  @Inject Styles styles;
  @Inject AgreedRecords agreedRecords;
  @Inject AgreedEntities agreedEntities;

  Page<EntityType> list(UUID organizationId, PageRequest page) {
    return repository.page(organizationId, page);
  }

  EntityType get(UUID organizationId, String id) {
    return repository.require(organizationId, id);
  }

  EntityType create(UUID organizationId, @Nullable String id, TypeDraft draft) {
    locks.changeDefinitions(organizationId);
    String code = requireNonNullElse(id, UUID.randomUUID().toString());
    if (repository.coded(organizationId, code).isPresent()) {
      throw Refusal.conflict("entity type " + code + " already exists");
    }
    return revise(
        repository.add(
            new EntityType(organizationId, code, Refusal.required("Name", draft.name()))),
        draft);
  }

  /** Creates the type if it is new and the draft has a name for it. */
  EntityType save(UUID organizationId, String id, TypeDraft draft) {
    locks.changeDefinitions(organizationId);
    if (draft.name() != null && repository.coded(organizationId, id).isEmpty()) {
      return create(organizationId, id, draft);
    }
    return revise(repository.require(organizationId, id), draft);
  }

  /** The type's own schema, or the given one while there is no such type. */
  public DataSchema schemaOf(UUID organizationId, String id, @Nullable JsonNode given) {
    return repository
        .coded(organizationId, id)
        .map(EntityType::schema)
        .orElseGet(() -> DataSchema.read(inPlaceOf(id, given), false));
  }

  /** Empty also for a type that does not exist yet. */
  public List<String> importKeyOf(UUID organizationId, String id) {
    return repository.coded(organizationId, id).map(EntityType::importKey).orElse(List.of());
  }

  /** For a type that this transaction has reserved. */
  public void rememberImportKey(UUID organizationId, String id, List<String> attributes) {
    repository.require(organizationId, id).keyImportsBy(attributes);
  }

  public boolean hasEntities(UUID organizationId, String id) {
    return repository.coded(organizationId, id).filter(this::hasEntities).isPresent();
  }

  /** Refuses a type that an import cannot load into. Given a schema, it need not exist yet. */
  public void requireLoadable(UUID organizationId, String id, @Nullable JsonNode schema) {
    Optional<EntityType> type = repository.coded(organizationId, id);
    if (type.isEmpty()) {
      JsonNode given = inPlaceOf(id, schema);
      Identifiers.require(TYPE_ID, id);
      DataSchema.read(given, false);
    } else if (type.get().isBound()) {
      throw Refusal.invalid(
          TYPE_ID, "entity type " + id + " is bound to a workstep: import into the workstep");
    }
  }

  /** Creates the type if need be, and keeps other writers of entities out for this transaction. */
  public DataSchema reserve(UUID organizationId, String id, @Nullable JsonNode schema) {
    if (schema != null && repository.coded(organizationId, id).isEmpty()) {
      locks.changeDefinitions(organizationId);
      if (repository.coded(organizationId, id).isEmpty()) {
        var type = repository.add(new EntityType(organizationId, id, id));
        type.define(schema, false, Json.MAPPER.createObjectNode(), List.of());
      }
    }
    locks.writeAll(organizationId);
    requireLoadable(organizationId, id, null);
    return repository.require(organizationId, id).schema();
  }

  /** Agreed records stay with their executions, so binding another type brings them all back. */
  void delete(UUID organizationId, String id, boolean withEntities) {
    locks.changeDefinitions(organizationId);
    EntityType type = repository.require(organizationId, id);
    if (!withEntities && hasEntities(type)) {
      throw Refusal.conflict(
          "entity type " + id + " has entities: delete them first, or ask for WithEntities=true");
    }
    entities.deleteAll(type);
    repository.remove(type);
  }

  void forgetStyle(@Observes StyleDeleted deleted) {
    locks.changeDefinitions(deleted.organizationId());
    repository
        .styledBy(deleted.organizationId(), deleted.styleId())
        .forEach(EntityType::forgetStyle);
  }

  private static JsonNode inPlaceOf(String missingType, @Nullable JsonNode schema) {
    if (schema == null) {
      throw Refusal.invalid(TYPE_ID, "there is no entity type " + missingType);
    }
    return schema;
  }

  private EntityType revise(EntityType type, TypeDraft draft) {
    type.describe(
        Refusal.required("Name", requireNonNullElse(draft.name(), type.name())),
        draft.description() == null ? type.description() : draft.description(),
        draft.styleId() == null ? type.styleId() : style(type.organizationId(), draft.styleId()));
    type.keyImportsBy(requireNonNullElse(draft.importKey(), type.importKey()));
    List<AttributePath> indexed = type.indexedPaths();
    var bindings = new LinkedHashMap<UUID, Binding>();
    type.bindings().forEach(binding -> bindings.put(binding.workgroupId(), binding));
    Optional<Binding> added = Optional.empty();
    JsonNode definition = requireNonNullElse(draft.schema(), type.definition());
    if (draft.workstepId() != null) {
      AgreedRecords.StepModel step = bindable(type, draft.workstepId());
      var binding = new Binding(draft.workstepId(), step.workgroupId(), step.type());
      if (bindings.put(step.workgroupId(), binding) == null) {
        added = Optional.of(binding);
      }
      if (draft.schema() == null && type.schema().attributes().isEmpty()) {
        definition = ModelSchema.of(step.model());
      }
    }
    type.define(
        definition,
        requireNonNullElse(draft.strict(), type.isStrict()),
        requireNonNullElse(draft.defaults(), type.defaults()),
        List.copyOf(bindings.values()));
    if (!type.indexedPaths().equals(indexed)) {
      entities.reindex(type);
    }
    added.ifPresent(
        binding ->
            agreedRecords.replay(
                type.organizationId(),
                binding.workgroupId(),
                binding.recordType(),
                record -> agreedEntities.keep(type, binding, record)));
    return type;
  }

  private AgreedRecords.StepModel bindable(EntityType type, UUID workstepId) {
    AgreedRecords.StepModel step =
        agreedRecords
            .modelOf(type.organizationId(), workstepId)
            .orElseThrow(
                () ->
                    Refusal.invalid(
                        WORKSTEP,
                        WORKSTEP
                            + " must be a workstep of a deployed workflow, and "
                            + workstepId
                            + " is none"));
    Optional<EntityType> holder =
        repository.boundTo(type.organizationId(), step.workgroupId(), step.type());
    if (holder.isPresent()) {
      if (!holder.get().code().equals(type.code())) {
        throw Refusal.conflict(
            "records of type " + step.type() + " already go to entity type " + holder.get().code());
      }
    } else if (type.bindingIn(step.workgroupId()).isPresent()) {
      throw Refusal.conflict(
          "entity type " + type.code() + " is bound to another model in that workgroup");
    } else if (!type.isBound() && hasEntities(type)) {
      throw Refusal.conflict(
          "entity type "
              + type.code()
              + " has entities that no one agreed to, so it cannot be bound");
    }
    return step;
  }

  private @Nullable Long style(UUID organizationId, long id) {
    if (id != 0 && styles.sheet(organizationId, id).isEmpty()) {
      throw Refusal.invalid("DisplaySetting.ID", "there is no style " + id);
    }
    return id == 0 ? null : id;
  }

  private boolean hasEntities(EntityType type) {
    return entities.anyOf(type);
  }
}
