package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.attribute.DataSchema;
import org.baseline.data.analysis.KeyChoice;
import org.baseline.entity.EntityFinder;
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
  @Inject EntityFinder finder;
  @Inject KeyIndex index;
  @Inject DeletionGuard guard;
  @Inject Transactions transactions;

  @Override
  public void check(UUID organizationId, Plan plan, List<String> keys) {
    types.requireLoadable(organizationId, plan.target(), plan.schema());
    String mode = "the mode " + plan.mode().letters();
    if (plan.mode().needsKey() && EntityKeys.of(plan.mapping(), keys).isEmpty()) {
      throw Refusal.invalid(ImportMode.FIELD, mode + " needs a connection with IsForeignKey");
    }
    if (plan.mode().deletes() && plan.skipFailedRows()) {
      throw Refusal.invalid(
          "SkipFailedRows",
          mode + " cannot skip failed rows, since it would delete their entities");
    }
  }

  /**
   * Refuses a plan that would add its rows beside the entities that they may be meant to update.
   */
  void requireKey(UUID organizationId, Plan plan, List<String> keys) {
    if (EntityKeys.areWanting(plan.mapping(), keys, plan.mode())
        && KeyChoice.marking(plan.mapping(), types.importKeyOf(organizationId, plan.target()))
            .isEmpty()
        && types.hasEntities(organizationId, plan.target())) {
      throw Refusal.invalid(
          EntityKeys.REQUIRED, EntityKeys.warning(true) + ", unless they were exported from them");
    }
  }

  @Override
  public void load(Plan plan, Assembler.Assembly assembly, ImportProgress progress) {
    transactions.inNewTransaction(
        () -> {
          write(plan, assembly, progress);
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

  private void write(Plan plan, Assembler.Assembly assembly, ImportProgress progress) {
    UUID organizationId = progress.run().organizationId();
    DataSchema schema = types.reserve(organizationId, plan.target(), plan.schema());
    if (plan.mode().deletes()) {
      assembly.files().forEach(file -> guard.requireWhole(organizationId, plan.target(), file));
    }
    if (plan.mode() == ImportMode.REPLACE) {
      progress.count(Fate.DELETED, writer.deleteAll(organizationId, plan.target()));
    }
    List<String> keys = EntityKeys.of(plan.mapping(), assembly.foreignKeys());
    var batch = new EntityBatch(plan, keys, schema, writer, finder, index, progress);
    assembly.records().forEach(Shapes.ofSchema(schema), batch::add);
    batch.flush();
    if (plan.mode().deletes() && !progress.bars(plan)) {
      guard.requireKeysWellRead(assembly.files(), batch.metNewKeyBeyondAscii());
      index.unclaimed(
          organizationId,
          plan.target(),
          ids -> progress.count(Fate.DELETED, writer.delete(organizationId, ids)));
    }
    if (!assembly.foreignKeys().isEmpty()) {
      types.rememberImportKey(organizationId, plan.target(), assembly.foreignKeys());
    }
  }
}
