package org.baseline.workflow.design;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Refusal;
import org.baseline.zk.process.StatedRule;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A rule in a workstep's own body: its text alone, or with the words for a person. */
@Schema(description = "In a request, also the rule's text alone.")
public record WordedRule(
    @Schema(examples = "quantity > 0") String rule,
    @Schema(examples = "Order at least one.") @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable String message) {

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static WordedRule of(String rule) {
    return new WordedRule(rule, null);
  }

  public static List<WordedRule> in(StepDefinition step, StatedRule.Kind kind) {
    return step.constraints().stream()
        .filter(each -> each.kind() == kind)
        .map(each -> new WordedRule(each.expression(), each.message()))
        .toList();
  }

  /** A rule that stays keeps its id and its description. */
  Constraint replacing(List<Constraint> unclaimed, StatedRule.Kind kind, String path) {
    Refusal.required(path, rule);
    String words = message == null || message.isBlank() ? null : message;
    Optional<Constraint> same =
        unclaimed.stream().filter(old -> old.expression().equals(rule)).findFirst();
    same.ifPresent(unclaimed::remove);
    boolean forFinality = kind == StatedRule.Kind.FINALITY;
    return new Constraint(
        same.map(Constraint::id).orElseGet(UUID::randomUUID),
        same.map(Constraint::createdAt).orElseGet(Instant::now),
        rule,
        same.map(Constraint::description).orElse(null),
        !forFinality,
        same.map(Constraint::finalityRequirement).orElse(forFinality),
        words,
        kind == StatedRule.Kind.CHECK);
  }
}
