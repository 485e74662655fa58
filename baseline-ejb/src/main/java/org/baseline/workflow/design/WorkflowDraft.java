package org.baseline.workflow.design;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.Size;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.step.WorkflowCircuits;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A workflow as a client writes it. On an update, what is left out stays as it was. */
public record WorkflowDraft(
    @Schema(examples = "Procure to pay") @Size(max = 255) @Nullable String name,
    @Nullable String description,
    @Schema(description = "A semantic version; needed to deploy.", examples = "1.0.0")
        @Nullable String version,
    @Nullable String status,
    @Nullable ObjectNode metadata,
    @Schema(description = "1 or 2. A draft that says what only format 2 has is of format 2.")
        @Nullable Integer format,
    @Schema(
            description = "The parts that organizations play.",
            examples = "[\"buyer\", \"supplier\"]")
        @Nullable List<String> roles,
    @Schema(description = "Who may play a role. By default the deployer alone takes a first step.")
        @Nullable Map<String, List<Address>> players,
    @Schema(
            description = "The field that names an instance; empty for none.",
            examples = "order_number")
        @Nullable String key,
    @Schema(description = "What an instance remembers.") @Nullable Map<String, LedgerTerms> ledger,
    @Schema(
            description =
                "In a draft, the workflow and step of each record that its rules use. For an instance, the key or id of each used instance.",
            examples = "{\"agreement\": {\"workflow\": \"Framework\", \"step\": \"price_list\"}}")
        @Nullable ObjectNode uses,
    @Nullable UUID workgroupId,
    @Schema(description = "A deployed workflow, of which to start an instance.")
        @Nullable UUID workflowId,
    @Schema(
            description =
                "For an instance of format 2: who plays each role, by address, organization id or name.",
            examples = "{\"supplier\": \"0x8f3a1c5e7b9d2046a1b3c5d7e9f0284c6e8a0b1d\"}")
        @Nullable Map<String, String> parties) {

  Workflow.Heading heading() {
    return new Workflow.Heading(Refusal.required("name", name), description, version, metadata);
  }

  public Workflow.Heading over(Workflow.Heading old) {
    return new Workflow.Heading(
        requireNonNullElse(name, old.name()),
        description == null ? old.description() : description,
        version == null ? old.version() : version,
        metadata == null ? old.metadata() : metadata);
  }

  /** Null for format 1. */
  @Nullable ProcessTerms termsOver(@Nullable ProcessTerms before) {
    if (format != null && format != WorkflowCircuits.FORMAT && format != ProcessCircuits.FORMAT) {
      throw Refusal.invalid("format", "format must be 1 or 2");
    }
    ProcessTerms old = before == null || asksForFormat1() ? ProcessTerms.EMPTY : before;
    String keyField = requireNonNullElse(key, requireNonNullElse(old.key(), ""));
    var terms =
        new ProcessTerms(
            requireNonNullElse(roles, old.roles()),
            requireNonNullElse(players, old.players()),
            keyField.isEmpty() ? null : keyField,
            requireNonNullElse(ledger, old.ledger()),
            uses == null ? old.uses() : usedSteps(uses));
    terms.check();
    boolean saysNothing = terms.equals(ProcessTerms.EMPTY);
    if (asksForFormat1() && !saysNothing) {
      throw Refusal.invalid("format", "roles, players, key, ledger and uses need format 2");
    }
    return asksForFormat1() || (saysNothing && format == null && before == null) ? null : terms;
  }

  /** What {@code uses} means in a request that opens an instance. */
  public Map<String, String> usedInstances() {
    var used = new LinkedHashMap<String, String>();
    if (uses != null) {
      uses.forEachEntry(
          (name, instance) -> {
            if (!instance.isString() && !instance.isNumber()) {
              throw Refusal.invalid(
                  "uses." + name, "uses." + name + " must be the key or the id of an instance");
            }
            used.put(name, instance.asString());
          });
    }
    return used;
  }

  boolean asksForFormat1() {
    return Objects.equals(format, WorkflowCircuits.FORMAT);
  }

  private static Map<String, ProcessTerms.UsedStep> usedSteps(ObjectNode given) {
    var used = new LinkedHashMap<String, ProcessTerms.UsedStep>();
    given.forEachEntry(
        (name, step) ->
            used.put(
                name,
                new ProcessTerms.UsedStep(
                    Refusal.required(
                        "uses." + name + ".workflow", step.path("workflow").stringValue(null)),
                    Refusal.required(
                        "uses." + name + ".step", step.path("step").stringValue(null)))));
    return used;
  }

  boolean asksFor(Workflow.Status asked) {
    return Json.nameOf(asked).equals(status);
  }

  public void requireNoStatusBut(Enum<?> allowed) {
    if (status != null && !status.equals(Json.nameOf(allowed))) {
      throw Refusal.invalid("status", "status can only be " + Json.nameOf(allowed) + " here");
    }
  }
}
