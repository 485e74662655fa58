package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.attribute.DataSchema;
import org.baseline.data.records.Records;
import org.baseline.entity.EntityTypes;
import org.baseline.entity.EntityWriter;
import org.baseline.imports.Tally.Fate;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;

/**
 * Loads entities in one transaction, so that readers see all of an import or none of it. A dry run
 * is the same work, rolled back.
 */
@ApplicationScoped
class EntityLoader implements Loader {
  @Inject EntityTypes types;
  @Inject EntityWriter writer;
  @Inject KeyIndex index;
  @Inject Transactions transactions;

  @Override
  public void check(UUID organizationId, Plan plan, List<String> keys) {
    types.requireLoadable(organizationId, plan.target(), plan.schema());
    String mode = "the mode " + plan.mode().letters();
    if (plan.mode().needsKey() && keyOf(plan, keys).isEmpty()) {
      throw Refusal.invalid(ImportMode.FIELD, mode + " needs a connection with IsForeignKey");
    }
    if (plan.mode().deletes() && plan.skipFailedRows()) {
      throw Refusal.invalid(
          "SkipFailedRows",
          mode + " cannot skip failed rows, since it would delete their entities");
    }
  }

  @Override
  public void load(Plan plan, List<String> keys, Records records, ImportProgress progress) {
    transactions.inNewTransaction(
        () -> {
          write(plan, keyOf(plan, keys), records, progress);
          if (plan.dryRun() || progress.bars(plan)) {
            transactions.rollBack();
          } else {
            progress.complete();
          }
        });
    if (plan.dryRun()) {
      transactions.inNewTransaction(progress::complete);
    } else if (progress.bars(plan)) {
      progress.failForRefusals();
    }
  }

  private void write(Plan plan, List<String> keys, Records records, ImportProgress progress) {
    UUID organizationId = progress.run().organizationId();
    DataSchema schema = types.reserve(organizationId, plan.target(), plan.schema());
    if (plan.mode() == ImportMode.REPLACE) {
      progress.count(Fate.DELETED, writer.deleteAll(organizationId, plan.target()));
    }
    var batch = new EntityBatch(plan, keys, schema, writer, index, progress);
    records.forEach(Shapes.ofSchema(schema), batch::add);
    batch.flush();
    if (plan.mode().deletes() && !progress.bars(plan)) {
      index.unclaimed(
          organizationId,
          plan.target(),
          ids -> progress.count(Fate.DELETED, writer.delete(organizationId, ids)));
    }
  }

  /** A mapping that writes the entity's id needs no other key. */
  private static List<String> keyOf(Plan plan, List<String> keys) {
    String id = KeyIndex.ID.toString();
    boolean writesId =
        plan.mapping().connections().stream()
            .anyMatch(it -> it.right() != null && id.equals(it.right().path()));
    return keys.isEmpty() && writesId ? List.of(id) : keys;
  }
}
