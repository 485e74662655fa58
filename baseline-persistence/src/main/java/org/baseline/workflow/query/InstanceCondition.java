package org.baseline.workflow.query;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a list asks of its instances, as SQL about the row {@code i}. */
sealed interface InstanceCondition {
  /** The binder gives the placeholder of a value. */
  String sql(Function<Object, String> binder);

  record HasStatus(Set<InstanceStatus> statuses) implements InstanceCondition {
    @Override
    public String sql(Function<Object, String> binder) {
      return among("i.status", statuses.stream().map(status -> binder.apply(status.name())));
    }
  }

  record HasParty(Address party) implements InstanceCondition {
    @Override
    public String sql(Function<Object, String> binder) {
      return "cast(i.signers as jsonb) @> cast(%s as jsonb)"
          .formatted(binder.apply(Json.write(List.of(Map.of("party", party)))));
    }
  }

  /** It still takes steps, and its last is one of those given for its workflow. */
  record GoesOnAfter(Map<UUID, List<Integer>> lastSteps) implements InstanceCondition {
    @Override
    public String sql(Function<Object, String> binder) {
      var alive = Set.of(InstanceStatus.INIT, InstanceStatus.RUNNING, InstanceStatus.OVERDUE);
      Stream<String> workflows =
          lastSteps.entrySet().stream()
              .map(
                  each ->
                      "i.workflow_id = %s and %s"
                          .formatted(
                              binder.apply(each.getKey()),
                              among(
                                  "cast(i.state ->> 'last_step' as integer)",
                                  each.getValue().stream())));
      return "%s and i.pacing ->> 'termination' is null and %s"
          .formatted(new HasStatus(alive).sql(binder), anyOf(workflows));
    }
  }

  /**
   * An entry of one workflow's ledger.
   *
   * @param writers the steps that write it
   * @param seenBy the roles that may see it
   * @param zero what a value is before it is written
   */
  record Entry(
      UUID workflowId,
      List<Integer> writers,
      List<String> seenBy,
      Address self,
      boolean byKey,
      JsonNode zero) {}

  /** An entry stands as the latest agreed record that wrote it has left it. */
  record NotZero(String name, @Nullable String key, List<Entry> entries)
      implements InstanceCondition {
    @Override
    public String sql(Function<Object, String> binder) {
      return anyOf(
          entries.stream()
              .filter(entry -> key == null || entry.byKey())
              .map(entry -> sqlOf(entry, binder)));
    }

    private String sqlOf(Entry entry, Function<Object, String> binder) {
      Function<String, String> text = value -> "cast(" + binder.apply(value) + " as text)";
      String latest =
          """
          (select cast(e.ledger -> %s as jsonb) from execution e
           where e.organization_id = i.organization_id and e.instance_id = i.id
             and e.agreed_at is not null and %s order by e.position desc limit 1)"""
              .formatted(text.apply(name), among("e.step", entry.writers().stream()));
      String isNotZero = " <> cast(" + binder.apply(Json.write(entry.zero())) + " as jsonb)";
      return "i.workflow_id = %s and %s and %s"
          .formatted(
              binder.apply(entry.workflowId()),
              among(
                  text.apply(entry.self().hex()),
                  entry.seenBy().stream()
                      .map(role -> "i.casting -> 'roles' ->> " + text.apply(role))),
              entry.byKey()
                  ? "exists (select from jsonb_array_elements(%s) item where item -> 'value'%s%s)"
                      .formatted(
                          latest,
                          isNotZero,
                          key == null ? "" : " and item ->> 'key' = " + text.apply(key))
                  : latest + isNotZero);
    }
  }

  private static String among(String value, Stream<?> choices) {
    String list = choices.map(String::valueOf).collect(joining(", "));
    return list.isEmpty() ? "false" : value + " in (" + list + ")";
  }

  private static String anyOf(Stream<String> conditions) {
    return conditions.collect(joining(") or (", "((", "))"));
  }
}
