package org.baseline.zk.rules;

import java.util.List;
import java.util.Locale;
import org.baseline.zk.record.Model;

/**
 * What a rule can read.
 *
 * @param steps the steps up to the rule's own, which is the last
 * @param repeatable whether the rule's own step has a {@code previous}
 */
public record Scope(List<Step> steps, boolean repeatable) {
  public record Step(String name, Model model) {
    /** What follows {@code steps.} in a rule. */
    public String identifier() {
      return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "_");
    }
  }

  int ownStep() {
    return steps.size() - 1;
  }
}
