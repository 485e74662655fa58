package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Unreadable;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;

/** Runs an import in the background. */
@ApplicationScoped
class Importer implements JobHandler<Importer.RunImport> {
  @JobType(name = "run-import", lane = Lane.SLOW)
  record RunImport(UUID organizationId, UUID importId) implements Job {}

  @Inject ImportRepository repository;
  @Inject Targets targets;
  @Inject Assembler assembler;
  @Inject EntityLoader entityLoader;
  @Inject StepLoader stepLoader;
  @Inject Transactions transactions;

  @Override
  public void handle(RunImport job) {
    ImportProgress progress = logbookOf(job);
    if (progress.run().isFinished()) {
      return;
    }
    try (var scratch = Scratch.create()) {
      run(Plan.of(progress.run()), scratch, progress);
    } catch (Unreadable e) {
      progress.fail(e.reason());
    } catch (Refusal e) {
      progress.fail(e.reason());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void gaveUp(RunImport job, String reason) {
    logbookOf(job).fail(reason);
  }

  private void run(Plan plan, Scratch scratch, ImportProgress progress) throws IOException {
    var notes = new ArrayList<String>();
    List<DataFile> files = assembler.open(plan.files(), scratch, notes::add);
    plan.rowTerms().requireColumnsIn(files);
    UUID organizationId = progress.run().organizationId();
    Target target = targets.of(organizationId, plan);
    Assembler.Assembly made =
        assembler.assemble(
            organizationId, files, plan.mapping(), plan.groupBy(), target, plan.mode(), scratch);
    notes.addAll(made.notes());
    progress.open(made.records(), notes);
    (plan.intoWorkstep() ? stepLoader : entityLoader).load(plan, made, progress);
  }

  private ImportProgress logbookOf(RunImport job) {
    Import run =
        transactions.inNewTransaction(() -> repository.get(job.organizationId(), job.importId()));
    return new ImportProgress(run, repository, transactions);
  }
}
