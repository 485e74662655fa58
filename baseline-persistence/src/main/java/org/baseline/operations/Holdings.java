package org.baseline.operations;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.baseline.platform.Json;
import org.baseline.platform.Sql;
import tools.jackson.databind.node.ObjectNode;

/** An organization's own data, table by table. No key, secret or credential is among it. */
@ApplicationScoped
@Transactional
class Holdings {
  /** A table, and the file that it becomes. */
  enum Kind {
    WORKGROUPS("workgroup"),
    MAPPINGS("mapping"),
    DATA_MAPPINGS("data_mapping"),
    VALUE_MAPPINGS("value_mapping"),
    VALUE_SHEETS("value_sheet"),
    WORKFLOWS("workflow"),
    WORKSTEPS("workstep"),
    DEPLOYMENTS("deployment"),
    INSTANCES("instance"),
    EXECUTIONS("execution"),
    SIGNED_ATTEMPTS("signed_attempt"),
    RECEIVABLES("receivable"),
    ENTITY_TYPES("entity_type"),
    TAGS("entity_tag"),
    ENTITIES("entity"),
    HISTORY("historic_record"),
    STYLES("style"),
    CLAIMS("claims"),
    VERIFICATION_OBJECTS("verification_objects"),
    EVIDENCE("claim_evidence"),
    AUDIT_LOG("audit_log");

    private final String table;

    Kind(String table) {
      this.table = table;
    }
  }

  @Inject Sql sql;

  /**
   * Each row as an object. A JSON column keeps its text, so a record still opens its commitment.
   */
  void forEach(UUID organizationId, Kind kind, Consumer<ObjectNode> reader) {
    String owner = kind == Kind.AUDIT_LOG ? "owner_id" : "organization_id";
    sql.update("set local time zone 'UTC'");
    sql.inBatches(
        "select row_to_json(t) from " + kind.table + " t where " + owner + " = ?",
        row -> {
          // One at a time, since a batch of large records would not fit in memory as trees.
          reader.accept(
              Json.tree(row.getString(1)).asObject().without(List.of("row_id", "indexed")));
          return true;
        },
        _ -> {},
        organizationId);
  }

  /** The version of the latest migration, which fixes the columns. */
  String schemaVersion() {
    return sql.list(
            "select version from flyway_schema_history order by installed_rank desc limit 1",
            row -> row.getString(1))
        .getFirst();
  }
}
