package org.baseline.data.mapping;

import java.util.List;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * A checked mapping in the order of its evaluation. Each source and each step fills one slot, the
 * sources first, and a step reads only slots before its own.
 */
record Plan(List<SourceReader> sources, List<Step> steps, List<Output> outputs) {
  /** Reads a slot, picking one output if a function filled it. */
  record Wire(int slot, UnaryOperator<JsonNode> pick) {
    private static final Flow UNCONNECTED =
        new Flow.One(MissingNode.getInstance(), null, List.of());

    static final Wire LOOSE = new Wire(-1, UnaryOperator.identity());

    Flow from(List<Flow> slots) {
      return slot < 0 ? UNCONNECTED : slots.get(slot).map(pick);
    }
  }

  /**
   * One function.
   *
   * @param field where the mapping defines it
   * @param target an attribute that it feeds
   */
  record Step(String field, Transformation function, List<Wire> inputs, String target) {}

  record Output(Wire wire, TargetWriter writer, boolean foreignKey) {}
}
