package org.baseline.system.support;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A workstep as a test describes it. It requires finality unless the test says otherwise. */
public final class Step {
  public final String name;
  final String fields;
  final List<Map<String, Object>> constraints = new ArrayList<>();
  final Map<String, Object> metadata =
      new HashMap<>(Map.of("prover", Map.of("identifier", "preimage_hash")));
  final List<Party> excluded = new ArrayList<>();
  boolean requireFinality = true;

  /**
   * @param name also the type of its model
   * @param fields the model's fields, as a JSON array
   */
  public Step(String name, String fields) {
    this.name = name;
    this.fields = fields;
  }

  /** A step whose model has one whole number, "quantity". */
  public static Step counting(String name) {
    return new Step(name, "[{\"name\": \"quantity\", \"type\": \"integer\"}]");
  }

  public Step rule(String expression) {
    constraints.add(Map.of("expression", expression, "execution_requirement", true));
    return this;
  }

  public Step finalityRule(String expression) {
    constraints.add(Map.of("expression", expression, "finality_requirement", true));
    return this;
  }

  public Step offChain() {
    requireFinality = false;
    return this;
  }

  public Step repeatable() {
    metadata.put("repeatable", true);
    return this;
  }

  public Step approvedByHand() {
    metadata.put("approval", "manual");
    return this;
  }

  Step hiddenFrom(Party party) {
    excluded.add(party);
    return this;
  }
}
