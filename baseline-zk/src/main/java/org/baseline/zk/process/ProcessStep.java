package org.baseline.zk.process;

import java.util.List;
import java.util.Map;
import org.baseline.zk.record.Model;

/**
 * What the parties agreed for one step of format 2.
 *
 * @param requiresFinality as it was stated; a step that ends an instance requires it anyway
 * @param adds expressions, by the names of ledger entries
 * @param sets likewise
 */
public record ProcessStep(
    String name,
    Model model,
    Flow flow,
    boolean requiresFinality,
    List<StatedRule> rules,
    Map<String, String> adds,
    Map<String, String> sets) {
  public ProcessStep {
    rules = List.copyOf(rules);
    adds = Map.copyOf(adds);
    sets = Map.copyOf(sets);
  }

  boolean writes(String entry) {
    return adds.containsKey(entry) || sets.containsKey(entry);
  }
}
