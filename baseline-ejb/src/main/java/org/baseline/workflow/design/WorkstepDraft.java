package org.baseline.workflow.design;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.StatedRule;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A workstep as a client writes it. */
public record WorkstepDraft(
    @Schema(examples = "Order") @Size(max = 255) @Nullable String name,
    @Nullable String description,
    @Nullable Boolean requireFinality,
    @Schema(
            description = "To deploy: prover and mapping_model_id. Optional: repeatable, approval.",
            examples =
                "{\"prover\": {}, \"mapping_model_id\": \"8f0c2f0e-5b1d-4f6a-9a53-0d1c6f7b2e41\"}")
        @Nullable ObjectNode metadata,
    @Schema(description = "The place in the workflow, from 1; by default the last.")
        @Nullable Integer cardinality,
    @Nullable String status,
    @Schema(
            description = "The roles that may propose it. This and what follows is format 2.",
            examples = "[\"buyer\"]")
        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
        @Nullable List<String> by,
    @Schema(
            description = "The roles that see its records; empty for all.",
            implementation = String[].class)
        @Nullable List<JsonNode> participants,
    @Schema(description = "The same, as a workstep is read.")
        @Nullable List<String> participantRoles,
    @Schema(
            description =
                "The steps that it may directly follow, or start; empty for the one above it.")
        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
        @Nullable List<String> after,
    @Schema(description = "completed or cancelled; empty for neither.") @Nullable String ends,
    @Schema(description = "How long after the step before it this one is due.", examples = "3d")
        @Nullable String within,
    @Schema(description = "The field with the record's own number.") @Nullable String key,
    @Schema(description = "Whether a proposer can use a number only once.")
        @Nullable Boolean unique,
    @Schema(description = "Whether the proposer can mint a token for a final record, and sell it.")
        @Nullable Boolean token,
    @Schema(description = "What it adds to entries of the ledger.")
        @Nullable Map<String, String> adds,
    @Schema(description = "What it sets them to.") @Nullable Map<String, String> sets,
    @Schema(description = "Replaces the rules that are proved.") @Nullable List<WordedRule> rules,
    @Schema(description = "Replaces the rules that are evaluated in the clear.")
        @Nullable List<WordedRule> checks,
    @Schema(description = "Replaces the rules that only keep a record off the chain.")
        @Nullable List<WordedRule> finalityRules) {

  StepDefinition asNew() {
    return new StepDefinition(
        UUID.randomUUID(),
        Refusal.required("name", name),
        description,
        Boolean.TRUE.equals(requireFinality),
        metadata,
        constraintsOver(List.of()),
        null,
        flowOver(null));
  }

  /**
   * With a name this is the whole step, as in Provide's API; without one, only a change to it. A
   * client that gives no {@code by} may know nothing of format 2, so that part then stays too.
   */
  StepDefinition over(StepDefinition old) {
    boolean whole = name != null;
    return new StepDefinition(
        old.id(),
        requireNonNullElse(name, old.name()),
        whole || description != null ? description : old.description(),
        requireNonNullElse(requireFinality, !whole && old.requireFinality()),
        whole || metadata != null ? metadata : old.metadata(),
        constraintsOver(old.constraints()),
        requireNonNullElse(roles(), List.of()).isEmpty() ? old.participants() : null,
        flowOver(whole && by != null ? null : old.flow()));
  }

  private @Nullable StepFlow flowOver(@Nullable StepFlow before) {
    StepFlow old = requireNonNullElse(before, StepFlow.EMPTY);
    var flow =
        new StepFlow(
            requireNonNullElse(by, old.by()),
            orElse(roles(), old.participants()),
            orElse(after, old.after()),
            ends == null ? old.ends() : ending(ends),
            orElse(within, old.within()),
            orElse(key, old.key()),
            requireNonNullElse(unique, old.unique()),
            requireNonNullElse(token, old.token()),
            adds == null ? old.adds() : postings("adds", adds),
            sets == null ? old.sets() : postings("sets", sets));
    return flow.equals(StepFlow.EMPTY) ? null : flow;
  }

  /** A client may send back a step as it read it, whose participants are members and not roles. */
  private @Nullable List<String> roles() {
    if (participants == null) {
      return participantRoles;
    }
    if (participants.stream()
        .allMatch(each -> each.isObject() || each.stringValue("").startsWith("0x"))) {
      return participants.isEmpty() && participantRoles == null ? List.of() : participantRoles;
    }
    if (!participants.stream().allMatch(JsonNode::isString)) {
      throw Refusal.invalid("participants", "participants must be a list of roles");
    }
    return participants.stream().map(JsonNode::stringValue).toList();
  }

  private List<Constraint> constraintsOver(List<Constraint> old) {
    List<Constraint> all = replace(old, StatedRule.Kind.PROVED, "rules", rules);
    all = replace(all, StatedRule.Kind.CHECK, "checks", checks);
    return replace(all, StatedRule.Kind.FINALITY, "finality_rules", finalityRules);
  }

  private static List<Constraint> replace(
      List<Constraint> old, StatedRule.Kind kind, String field, @Nullable List<WordedRule> given) {
    if (given == null) {
      return old;
    }
    var unclaimed = new ArrayList<>(old.stream().filter(each -> each.kind() == kind).toList());
    var all = new ArrayList<>(old.stream().filter(each -> each.kind() != kind).toList());
    for (int i = 0; i < given.size(); i++) {
      all.add(given.get(i).replacing(unclaimed, kind, field + "[" + i + "].rule"));
    }
    return all;
  }

  private static Map<String, String> postings(String field, Map<String, String> given) {
    given.forEach((entry, expression) -> Refusal.required(field + "." + entry, expression));
    return given;
  }

  private static Flow.@Nullable Ending ending(String given) {
    return switch (given) {
      case "" -> null;
      case "completed" -> Flow.Ending.COMPLETED;
      case "cancelled" -> Flow.Ending.CANCELLED;
      default -> throw Refusal.invalid("ends", "ends must be completed or cancelled");
    };
  }

  private static @Nullable String orElse(@Nullable String given, @Nullable String old) {
    if (given == null) {
      return old;
    }
    return given.isEmpty() ? null : given;
  }

  private static @Nullable List<String> orElse(
      @Nullable List<String> given, @Nullable List<String> old) {
    if (given == null) {
      return old;
    }
    return given.isEmpty() ? null : given;
  }

  boolean leavesDraft() {
    return status != null && !status.equals(Json.nameOf(Workflow.Status.DRAFT));
  }
}
