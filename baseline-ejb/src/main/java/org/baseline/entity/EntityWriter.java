package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Given;
import org.baseline.history.Entries;
import org.baseline.history.HistoryRecorder;
import org.baseline.platform.Refusal;
import tools.jackson.databind.node.ObjectNode;

/**
 * Saves and deletes entities by the batch, in a fixed number of statements. An item is an entity in
 * its form on the wire, and is merged into what is stored. Outcomes come in the items' order.
 */
@ApplicationScoped
@Transactional
public class EntityWriter {
  /** Whether an item may create an entity, change one, or do either. */
  public enum Mode {
    ADD,
    UPDATE,
    UPSERT;

    void admit(String id, boolean exists) {
      if (this == ADD && exists) {
        throw Refusal.conflict("entity " + id + " already exists");
      }
      if (this == UPDATE && !exists) {
        throw Refusal.notFound("entity", id);
      }
    }
  }

  /** Items that have been judged, with their entities locked and nothing written yet. */
  private record Plan(
      BatchOutcomes batchOutcomes,
      Batch batch,
      Entries history,
      Map<Integer, Batch.Change> baselined) {}

  @Inject EntityRepository entities;
  @Inject EntityTypeRepository types;
  @Inject EntityTagRepository tags;
  @Inject EntityLocks locks;
  @Inject HistoryRecorder recorder;
  @Inject EntityProposer proposer;

  /** All or nothing: a refusal names each item that is wrong. Baselined entities are proposed. */
  public List<Outcome> save(UUID organizationId, List<ObjectNode> items, Mode mode) {
    return saveAll(organizationId, items, mode, index -> "Items[" + index + "]");
  }

  /** Saves the items that are right, and tells what is wrong with the others. */
  public List<Outcome> saveWhatFits(UUID organizationId, List<ObjectNode> items, Mode mode) {
    Plan plan = withoutProposals(plan(organizationId, items, mode));
    write(organizationId, plan);
    return plan.batchOutcomes().outcomes();
  }

  /** Deletes the entities with their history, and says how many there were. */
  public int delete(UUID organizationId, Collection<String> ids) {
    locks.write(organizationId, ids);
    Map<String, StoredEntity> found = entities.withIds(organizationId, ids);
    types
        .byCode(organizationId, found.values().stream().map(StoredEntity::typeId))
        .values()
        .forEach(EntityWriter::requireUnbound);
    return entities.delete(organizationId, found.keySet());
  }

  public int deleteAll(UUID organizationId, String typeId) {
    locks.writeAll(organizationId);
    EntityType type = types.require(organizationId, typeId);
    requireUnbound(type);
    return entities.deleteAll(type);
  }

  Outcome saveOne(UUID organizationId, String id, ObjectNode item) {
    Given stated = new Given(item, "").get(AttributePath.INTERNAL).get("ID");
    if (!stated.isAbsent() && !stated.value().asString("").equals(id)) {
      throw stated.mustBe(id + ", as in the URL");
    }
    AttributePath.of(AttributePath.INTERNAL, "ID").put(item, item.stringNode(id));
    return saveAll(organizationId, List.of(item), Mode.UPSERT, _ -> "").getFirst();
  }

  private List<Outcome> saveAll(
      UUID organizationId, List<ObjectNode> items, Mode mode, IntFunction<String> places) {
    Plan plan = plan(organizationId, items, mode);
    plan.batchOutcomes().requireNoRefusal(places);
    plan.baselined()
        .forEach(
            (index, change) -> {
              // The intake's refusal has doomed the transaction, so the first one ends the batch.
              plan.batchOutcomes()
                  .settle(
                      Map.of(index, change),
                      each -> proposer.propose(each.type(), each.draft(), mode));
              plan.batchOutcomes().requireNoRefusal(places);
            });
    write(organizationId, plan);
    return plan.batchOutcomes().outcomes();
  }

  private Plan plan(UUID organizationId, List<ObjectNode> items, Mode mode) {
    var batchOutcomes = new BatchOutcomes();
    Map<Integer, EntityDraft> drafts =
        batchOutcomes.pass(BatchOutcomes.numbered(items), EntityDraft::read);
    Batch batch = open(organizationId, drafts.values());
    var local = new TreeMap<Integer, Batch.Change>();
    var baselined = new TreeMap<Integer, Batch.Change>();
    batchOutcomes
        .pass(drafts, batch::check)
        .forEach(
            (index, change) -> (change.type().isBound() ? baselined : local).put(index, change));
    Entries history =
        recorder.prepareFor(
            organizationId,
            local.values().stream().flatMap(change -> change.split().records().stream()).toList());
    batchOutcomes.settle(local, change -> batch.apply(change, mode, history));
    return new Plan(batchOutcomes, batch, history, baselined);
  }

  private Batch open(UUID organizationId, Collection<EntityDraft> drafts) {
    List<String> ids = drafts.stream().filter(EntityDraft::idGiven).map(EntityDraft::id).toList();
    locks.write(organizationId, ids);
    Map<String, StoredEntity> stored = entities.withIds(organizationId, ids);
    Stream<String> typeIds =
        Stream.concat(
            drafts.stream().map(EntityDraft::typeId).filter(Objects::nonNull),
            stored.values().stream().map(StoredEntity::typeId));
    boolean tagged = drafts.stream().anyMatch(draft -> draft.tags() != null);
    return new Batch(
        stored,
        types.byCode(organizationId, typeIds),
        tagged
            ? Set.copyOf(tags.all(organizationId).stream().map(EntityTag::serial).toList())
            : Set.of());
  }

  /** A proposal that is refused takes its whole transaction with it, so it cannot be skipped. */
  private static Plan withoutProposals(Plan plan) {
    plan.batchOutcomes()
        .settle(
            plan.baselined(),
            change -> {
              throw Refusal.invalid(
                  EntityDraft.TYPE_ID,
                  "entity type "
                      + change.type().code()
                      + " is bound to a workstep: import into the workstep");
            });
    return plan;
  }

  private void write(UUID organizationId, Plan plan) {
    plan.batch().changed().forEach(entities::put);
    recorder.write(organizationId, plan.history());
  }

  private static void requireUnbound(EntityType type) {
    if (type.isBound()) {
      throw Refusal.conflict(
          "entities of type " + type.code() + " are baselined, so they cannot be deleted");
    }
  }
}
