package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
class ImportRepository extends OwnedRepository<Import> {
  private static final String EXECUTIONS =
      """
      import_execution i join execution e on (e.organization_id, e.id) = (i.organization_id, i.execution_id)
      where i.organization_id = ? and i.import_id = ?
      """;

  /** A record that is rejected after it was queued joins those that were refused at once. */
  private static final String PROBLEMS =
      """
      (select file, line, column_name, message, serial from import_problem
       where organization_id = ? and import_id = ?
       union all
       select file, line, null, coalesce(e.reason, 'it was rejected'), 0 from
      """
          + EXECUTIONS
          + " and e.phase in ('REJECTED', 'FAILED')) problem";

  record Problem(String file, long line, @Nullable String column, String message) {}

  /** Agreed counts only those that need not, or cannot, become final. */
  record Standing(long pending, long agreed, long finalized, long rejected) {}

  @Inject Sql sql;

  ImportRepository() {
    super(Import.class, "import");
  }

  Page<Import> newestFirst(UUID organizationId, PageRequest page) {
    return of(organizationId).orderBy("e.createdAt desc, e.id").page(page);
  }

  void addProblems(Import run, List<Problem> problems) {
    sql.update(
        """
        insert into import_problem (organization_id, import_id, file, line, column_name, message)
        select ?, ?, * from unnest(?::text[], ?::bigint[], ?::text[], ?::text[])
        """,
        run.organizationId(),
        run.id(),
        Sql.column(problems, Problem::file),
        Sql.column(problems, Problem::line),
        problems.stream().map(Problem::column).toArray(String[]::new),
        Sql.column(problems, Problem::message));
  }

  void clearProblems(Import run) {
    sql.update(
        "delete from import_problem where organization_id = ? and import_id = ?",
        run.organizationId(),
        run.id());
  }

  Page<Problem> problemsOf(Import run, PageRequest page) {
    UUID owner = run.organizationId();
    return new Page<>(
        sql.list(
            "select * from " + PROBLEMS + " order by file, line, serial offset ? limit ?",
            row ->
                new Problem(row.getString(1), row.getLong(2), row.getString(3), row.getString(4)),
            owner,
            run.id(),
            owner,
            run.id(),
            page.offset(),
            page.size()),
        sql.number("select count(*) from " + PROBLEMS, owner, run.id(), owner, run.id()));
  }

  void addExecution(Import run, UUID executionId, boolean needsFinality, String file, long line) {
    sql.update(
        """
        insert into import_execution (organization_id, import_id, execution_id, needs_finality, file, line)
        values (?, ?, ?, ?, ?, ?) on conflict do nothing
        """,
        run.organizationId(),
        run.id(),
        executionId,
        needsFinality,
        file,
        line);
  }

  Standing standingOf(Import run) {
    return sql.list(
            """
            select count(*),
                   count(*) filter (where e.phase in ('AGREED', 'ANCHORED')
                                    and (e.holds_finality or not i.needs_finality)),
                   count(*) filter (where e.phase = 'FINAL'),
                   count(*) filter (where e.phase in ('REJECTED', 'FAILED')) from
            """
                + EXECUTIONS,
            row -> {
              long settled = row.getLong(2) + row.getLong(3) + row.getLong(4);
              return new Standing(
                  row.getLong(1) - settled, row.getLong(2), row.getLong(3), row.getLong(4));
            },
            run.organizationId(),
            run.id())
        .getFirst();
  }
}
