package org.baseline.yaml;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.baseline.localnet.LocalFailure;
import tools.jackson.databind.JsonNode;

/** Tries records against a file's rules with no node, each as the next of one instance. */
public sealed interface Rehearsal permits LineRehearsal, ProcessRehearsal {
  /**
   * What a node would say of a record.
   *
   * @param refusals why it would be refused
   * @param holds why it would be agreed, and yet kept off the chain
   * @param notes what else becomes of the instance
   */
  record Verdict(List<String> refusals, List<String> holds, List<String> notes) {
    static Verdict refused(List<String> reasons) {
      return new Verdict(reasons, List.of(), List.of());
    }
  }

  /** Takes a record for each name in the file's uses. */
  static Rehearsal of(WorkflowFile file, Map<String, JsonNode> used) {
    Set<String> names = file.process().map(process -> process.uses().keySet()).orElse(Set.of());
    for (String name : used.keySet()) {
      if (!names.contains(name)) {
        throw new LocalFailure(file + " has no " + name + " in its uses");
      }
    }
    return file.process()
        .<Rehearsal>map(process -> new ProcessRehearsal(process.circuits(), used))
        .orElseGet(() -> new LineRehearsal(file));
  }

  /** The step of a record that does not say which it is for. */
  int nextStep();

  /** A record that is refused changes nothing. */
  Verdict submit(int step, JsonNode record, Instant time);
}
