package org.baseline.workflow.execution;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sql;
import org.baseline.workflow.protocol.state.Attempt;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceId;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Settlement;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** How executions and signed attempts lie in their tables, which name what they share alike. */
public final class ExecutionColumns {
  private ExecutionColumns() {}

  public static Execution read(ResultSet row) throws SQLException {
    return new Execution(
        new ExecutionId(row.getObject("id", UUID.class)),
        new InstanceId(row.getObject("instance_id", UUID.class)),
        row.getInt("step"),
        new Address(row.getString("proposer")),
        Sql.instant(row, "created_at"),
        content(row),
        Phase.valueOf(row.getString("phase")),
        row.getString("reason"),
        new Attempt(
            row.getInt("attempt"),
            row.getString("proof") == null ? null : transition(row),
            salt(row),
            Attempt.Approval.valueOf(row.getString("approval")),
            signatures(row)),
        new Settlement(
            optionalInstant(row, "agreed_at"),
            optionalInstant(row, "anchor_due_at"),
            row.getBoolean("anchor_requested"),
            row.getObject("leaf_index", Long.class),
            row.getString("tx_hash")));
  }

  static SignedAttempt readSigned(ResultSet row) throws SQLException {
    String toldBy = row.getString("told_by");
    return new SignedAttempt(
        new ExecutionId(row.getObject("execution_id", UUID.class)),
        row.getInt("step"),
        new Address(row.getString("proposer")),
        content(row),
        transition(row),
        salt(row),
        signatures(row),
        toldBy == null ? null : new Address(toldBy));
  }

  static Map<String, @Nullable Object> of(StoredInstance instance, Execution execution) {
    Attempt attempt = execution.attempt();
    Settlement settlement = execution.settlement();
    var columns = shared(instance, execution.step(), execution.proposer(), execution.content());
    putAttempt(columns, attempt.transition(), attempt.salt(), attempt.signatures());
    columns.put("id", execution.id().value());
    columns.put("created_at", execution.createdAt());
    columns.put("phase", execution.phase().name());
    columns.put("reason", execution.reason());
    columns.put("attempt", attempt.number());
    columns.put("approval", attempt.approval().name());
    columns.put("agreed_at", settlement.agreedAt());
    columns.put("anchor_due_at", settlement.anchorDueAt());
    columns.put("anchor_requested", settlement.anchorRequested());
    columns.put("leaf_index", settlement.leafIndex());
    columns.put("tx_hash", settlement.txHash());
    columns.put("live", execution.isLive(instance.parties().size()));
    return columns;
  }

  static Map<String, @Nullable Object> of(StoredInstance instance, SignedAttempt signed) {
    var columns = shared(instance, signed.step(), signed.proposer(), signed.content());
    putAttempt(columns, signed.transition(), signed.salt(), signed.signatures());
    columns.put("execution_id", signed.executionId().value());
    columns.put("attempt", signed.transition().attempt());
    columns.put("told_by", Objects.toString(signed.toldBy(), null));
    return columns;
  }

  /** The statement that takes the values of these columns, in their order. */
  static String insertInto(String table, Set<String> columns) {
    String marks = String.join(", ", Collections.nCopies(columns.size(), "?"));
    return "insert into %s (%s) values (%s)".formatted(table, String.join(", ", columns), marks);
  }

  private static Map<String, @Nullable Object> shared(
      StoredInstance instance, int step, Address proposer, Content content) {
    var columns = new LinkedHashMap<String, @Nullable Object>();
    columns.put("organization_id", instance.organizationId());
    columns.put("instance_id", instance.id());
    columns.put("step", step);
    columns.put("proposer", proposer.hex());
    columns.put("business_id", content.businessId());
    columns.put("record", Json.writeOptional(content.record()));
    columns.put("builds_on", content.buildsOn());
    columns.put("instance_key", content.instanceKey());
    columns.put(
        "claims", content.claims().isEmpty() ? null : content.claims().toArray(String[]::new));
    columns.put("ledger", Json.writeOptional(content.ledger()));
    return columns;
  }

  private static void putAttempt(
      Map<String, @Nullable Object> columns,
      @Nullable ProvedTransition transition,
      @Nullable Fr salt,
      List<Signature> signatures) {
    Optional<ProvedTransition> proved = Optional.ofNullable(transition);
    columns.put("position", proved.map(ProvedTransition::position).orElse(0));
    columns.put("proposed_at", proved.map(ProvedTransition::proposedAt).orElse(null));
    columns.put("record_commitment", hex(proved.map(ProvedTransition::recordCommitment)));
    columns.put("previous_state", hex(proved.map(ProvedTransition::previous)));
    columns.put("next_state", hex(proved.map(ProvedTransition::next)));
    columns.put("signers_digest", hex(proved.map(ProvedTransition::signersDigest)));
    columns.put("proof", proved.map(ProvedTransition::proof).orElse(null));
    columns.put("holds_finality", proved.filter(ProvedTransition::holdsFinality).isPresent());
    columns.put("process", proved.map(ProvedTransition::process).map(Json::write).orElse(null));
    columns.put("salt", hex(Optional.ofNullable(salt)));
    columns.put("signatures", Json.write(signatures));
  }

  private static @Nullable String hex(Optional<Fr> value) {
    return value.map(Fr::toHex).orElse(null);
  }

  private static ProvedTransition transition(ResultSet row) throws SQLException {
    String process = row.getString("process");
    return new ProvedTransition(
        row.getInt("attempt"),
        row.getInt("position"),
        Sql.instant(row, "proposed_at"),
        Fr.fromHex(row.getString("record_commitment")),
        Fr.fromHex(row.getString("previous_state")),
        Fr.fromHex(row.getString("next_state")),
        Fr.fromHex(row.getString("signers_digest")),
        row.getString("proof"),
        row.getBoolean("holds_finality"),
        process == null ? null : Json.read(process, ProvedTransition.ProcessPart.class));
  }

  private static Content content(ResultSet row) throws SQLException {
    Array claims = row.getArray("claims");
    return new Content(
        Json.optionalTree(row.getString("record")),
        row.getString("business_id"),
        row.getObject("builds_on", Integer.class),
        row.getString("instance_key"),
        claims == null ? List.of() : List.of((String[]) claims.getArray()),
        Json.optionalTree(row.getString("ledger")));
  }

  private static @Nullable Fr salt(ResultSet row) throws SQLException {
    String hex = row.getString("salt");
    return hex == null ? null : Fr.fromHex(hex);
  }

  private static List<Signature> signatures(ResultSet row) throws SQLException {
    return Json.readList(row.getString("signatures"), Signature.class);
  }

  private static @Nullable Instant optionalInstant(ResultSet row, String column)
      throws SQLException {
    return row.getObject(column) == null ? null : Sql.instant(row, column);
  }
}
