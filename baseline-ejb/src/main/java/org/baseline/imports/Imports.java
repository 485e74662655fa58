package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.imports.ImportRepository.Problem;
import org.baseline.imports.ImportRepository.Standing;
import org.baseline.jobs.Jobs;
import org.baseline.mapping.DataMappings;
import org.baseline.platform.Json;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** Starts imports, and tells how they stand. */
@ApplicationScoped
@Transactional
class Imports {
  /** Only an import into a workstep has executions. */
  record Report(Import run, Plan plan, @Nullable Standing executions) {}

  @Inject ImportRepository repository;
  @Inject DataMappings mappings;
  @Inject EntityLoader entityLoader;
  @Inject StepLoader stepLoader;
  @Inject Jobs jobs;

  /** Refuses at once whatever can be told without reading the files. */
  Report start(UUID organizationId, Plan plan, boolean requireKey) {
    List<String> keys = mappings.mapper(organizationId, plan.mapping()).foreignKeys();
    if (!plan.intoWorkstep()) {
      plan.rowTerms().requireKnownTo(null);
      if (plan.rowTerms().instanceColumn() != null) {
        throw Refusal.invalid(
            RowTerms.INSTANCE_BY, RowTerms.INSTANCE_BY + " is only for a workstep");
      }
    }
    (plan.intoWorkstep() ? stepLoader : entityLoader).check(organizationId, plan, keys);
    if (requireKey && !plan.intoWorkstep()) {
      entityLoader.requireKey(organizationId, plan, keys);
    }
    Import run = repository.add(new Import(organizationId, Json.write(plan)));
    jobs.submit(new Importer.RunImport(organizationId, run.id()));
    return report(run);
  }

  Report get(UUID organizationId, UUID id) {
    return report(repository.get(organizationId, id));
  }

  Page<Report> list(UUID organizationId, PageRequest page) {
    return repository.newestFirst(organizationId, page).map(this::report);
  }

  Page<Problem> problems(UUID organizationId, UUID id, PageRequest page) {
    return repository.problemsOf(repository.get(organizationId, id), page);
  }

  private Report report(Import run) {
    Plan plan = Plan.of(run);
    boolean executes = plan.intoWorkstep() && !plan.dryRun();
    return new Report(run, plan, executes ? repository.standingOf(run) : null);
  }
}
