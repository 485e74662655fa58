package org.baseline.mapping;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Locks;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroups;
import org.baseline.zk.record.Model;
import org.jspecify.annotations.Nullable;

/** Keeps an organization's mappings, and the links from them to upstream ones, sound. */
@ApplicationScoped
@Transactional
public class Mappings {
  @Inject MappingRepository mappings;
  @Inject Workgroups workgroups;
  @Inject Locks locks;
  @Inject Event<ModelsChanging> changing;

  Mapping create(UUID organizationId, MappingDraft draft) {
    if (draft.ref() != null) {
      throw Refusal.invalid("ref", "ref is derived and cannot be given");
    }
    if (draft.workgroupId() != null) {
      workgroups.named(organizationId, draft.workgroupId());
    }
    takeTurn(organizationId);
    var source = new SharedMapping(UUID.randomUUID(), organizationId, draft.toContent());
    check(organizationId, source.id(), source.content());
    return mappings.add(new Mapping(organizationId, draft.workgroupId(), source, null));
  }

  void update(UUID organizationId, UUID id, MappingDraft draft) {
    takeTurn(organizationId);
    Mapping mapping = mappings.get(organizationId, id);
    mapping.requireOwn();
    if (draft.id() != null && !draft.id().equals(id)) {
      throw badRequest("id", "the id of a mapping cannot change");
    }
    if (draft.ref() != null) {
      throw badRequest("ref", "ref is derived and cannot be given");
    }
    if (draft.workgroupId() != null && !draft.workgroupId().equals(mapping.workgroupId())) {
      throw Refusal.invalid("workgroup_id", "a mapping cannot move to another workgroup");
    }
    MappingContent content = draft.over(mapping.content());
    check(organizationId, id, content);
    changing.fire(new ModelsChanging(organizationId, content.models()));
    mapping.rewrite(content);
  }

  void delete(UUID organizationId, UUID id) {
    takeTurn(organizationId);
    Mapping mapping = mappings.get(organizationId, id);
    mapping.requireOwn();
    List<Mapping> dependants = mappings.referringTo(mapping);
    if (!dependants.isEmpty()) {
      throw Refusal.conflict("mapping " + dependants.getFirst().id() + " refers to this one");
    }
    mappings.remove(mapping);
  }

  Page<Mapping> page(
      UUID organizationId,
      @Nullable UUID workgroupId,
      @Nullable String ref,
      @Nullable String version,
      PageRequest page) {
    return mappings.page(organizationId, workgroupId, ref, version, page);
  }

  /** The mapping that has this model and may serve in the workgroup. */
  public Optional<SharedMapping> holding(UUID organizationId, UUID workgroupId, UUID modelId) {
    return mappings
        .holdingModel(organizationId, modelId)
        .filter(mapping -> mapping.servesIn(workgroupId))
        .map(Mapping::snapshot);
  }

  Optional<MappingModel> model(UUID organizationId, UUID modelId) {
    return mappings
        .holdingModel(organizationId, modelId)
        .flatMap(mapping -> mapping.content().model(modelId));
  }

  /** Keeps a copy of a counterparty's mapping. Only the one who sent it can replace it. */
  public void receive(UUID organizationId, UUID workgroupId, Address sender, SharedMapping shared) {
    takeTurn(organizationId);
    Optional<Mapping> known = mappings.find(organizationId, shared.id());
    if (known.isEmpty()) {
      mappings.add(new Mapping(organizationId, workgroupId, shared, sender));
    } else if (known.get().cameFrom(sender)) {
      known.get().rewrite(shared.content());
    }
  }

  /** The checks look across an organization's mappings, so its changes go one at a time. */
  private void takeTurn(UUID organizationId) {
    locks.acquire("mappings " + organizationId);
  }

  private void check(UUID organizationId, UUID id, MappingContent content) {
    String version = content.version();
    if (version != null
        && mappings
            .ownWith(organizationId, Mapping.ref(organizationId, content.type()), version)
            .filter(other -> !other.id().equals(id))
            .isPresent()) {
      throw Refusal.invalid(
          "version", "a mapping of type " + content.type() + " already has version " + version);
    }
    if (id.equals(content.refMappingId())) {
      throw Refusal.invalid("ref_mapping_id", "a mapping cannot refer to itself");
    }
    List<MappingModel> upstream = List.of();
    if (content.refMappingId() != null) {
      upstream =
          mappings
              .find(organizationId, content.refMappingId())
              .orElseThrow(
                  () ->
                      Refusal.invalid(
                          "ref_mapping_id", "there is no mapping " + content.refMappingId()))
              .content()
              .models();
    }
    for (int i = 0; i < content.models().size(); i++) {
      checkFields("models[" + i + "]", content.models().get(i));
      checkLinks(organizationId, "models[" + i + "]", content.models().get(i), upstream);
    }
  }

  /** Field by field: a model may repeat a name, as Provide's may, until a workflow deploys it. */
  private static void checkFields(String path, MappingModel model) {
    for (int i = 0; i < model.fields().size(); i++) {
      String field = path + ".fields[" + i + "]";
      List<Refusal.Problem> problems =
          new Model(List.of(model.fields().get(i).processShape()))
              .problems().stream()
                  .map(violation -> new Refusal.Problem(violation.message(), field))
                  .toList();
      if (!problems.isEmpty()) {
        throw new Refusal(ErrorCode.INVALID, problems);
      }
    }
  }

  private void checkLinks(
      UUID organizationId, String path, MappingModel model, List<MappingModel> upstream) {
    UUID refModelId = model.refModelId();
    List<MappingModel> targets = upstream;
    if (refModelId != null) {
      MappingModel target =
          mappings
              .holdingModel(organizationId, refModelId)
              .flatMap(mapping -> mapping.content().model(refModelId))
              .filter(found -> upstream.isEmpty() || upstream.contains(found))
              .orElseThrow(
                  () ->
                      Refusal.invalid(
                          path + ".ref_model_id", "there is no upstream model " + refModelId));
      targets = List.of(target);
    }
    Set<UUID> fieldIds =
        targets.stream()
            .flatMap(MappingModel::allFields)
            .map(MappingField::id)
            .collect(Collectors.toSet());
    for (MappingField field : model.allFields().toList()) {
      if (field.refFieldId() != null && !fieldIds.contains(field.refFieldId())) {
        throw Refusal.invalid(
            path + ".fields.ref_field_id",
            field.name()
                + " refers to "
                + field.refFieldId()
                + ", which is no field of the upstream model");
      }
    }
  }

  private static Refusal badRequest(String field, String message) {
    return new Refusal(ErrorCode.BAD_REQUEST, List.of(new Refusal.Problem(message, field)));
  }
}
