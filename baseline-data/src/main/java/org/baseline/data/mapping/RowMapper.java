package org.baseline.data.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.baseline.data.value.Budget;
import tools.jackson.databind.JsonNode;

/** Maps rows one at a time. Threads may share it. */
public final class RowMapper {
  /** How many rows that each use up their limits a batch may be worth. */
  private static final int BATCH_ALLOWANCE = 10;

  private final Plan plan;
  private final List<Plan.Output> shortestFirst;

  RowMapper(Plan plan) {
    this.plan = plan;
    this.shortestFirst =
        plan.outputs().stream()
            .sorted(Comparator.comparingInt(output -> output.writer().path().segments().size()))
            .toList();
  }

  /** The row's numbers must be exact nodes, not doubles. It is left as it was. */
  public Outcome apply(JsonNode row) {
    return new RowRun(new Budget()).map(row, plan, shortestFirst);
  }

  /** For rows whose records are all held at once, which share a limit beyond each one's own. */
  public List<Outcome> applyAll(List<JsonNode> rows) {
    var outcomes = new ArrayList<Outcome>();
    double used = 0;
    for (JsonNode row : rows) {
      var budget = new Budget();
      outcomes.add(
          used < BATCH_ALLOWANCE
              ? new RowRun(budget).map(row, plan, shortestFirst)
              : RowRun.refusal("the rows before this one used up the limits of the request"));
      used += budget.shareUsed();
    }
    return outcomes;
  }

  /** The target attributes that identify a record, with no list marks, in connection order. */
  public List<String> foreignKeys() {
    return plan.outputs().stream()
        .filter(Plan.Output::foreignKey)
        .map(output -> String.join("/", output.writer().path().names()))
        .toList();
  }

  /** The attributes that it reads. */
  public List<AttributePath> sourcePaths() {
    return plan.sources().stream().map(SourceReader::path).toList();
  }
}
