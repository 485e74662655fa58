package org.baseline.workflow.execution;

import java.util.Map;
import java.util.TreeMap;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What the opener of an instance of format 2 names.
 *
 * @param parties by role: an address, an organization's id, or a name that only one member has
 * @param uses by the workflow's name for it: another instance's key, or its id
 */
public record OpeningTerms(Map<String, String> parties, Map<String, String> uses) {
  public static final OpeningTerms NONE = new OpeningTerms(Map.of(), Map.of());

  /** As a request has them. */
  public static OpeningTerms of(
      @Nullable Map<String, String> parties, @Nullable Map<String, String> uses) {
    return new OpeningTerms(checked("parties", parties), checked("uses", uses));
  }

  void requireNoneInFormat1() {
    if (!equals(NONE)) {
      String field = parties.isEmpty() ? "uses" : "parties";
      throw Refusal.invalid(
          field,
          "a workflow of format 1 takes no "
              + field
              + "; its parties are fixed when it is deployed");
    }
  }

  private static Map<String, String> checked(String field, @Nullable Map<String, String> named) {
    var checked = new TreeMap<String, String>();
    if (named != null) {
      named.forEach(
          (name, value) -> checked.put(name, Refusal.required(field + "." + name, value)));
    }
    return checked;
  }
}
