package org.baseline.certificate.instance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.baseline.certificate.terms.ShieldId;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What an organization has agreed to in an instance.
 *
 * @param agreed in order, and at least one
 * @param parties in the order of their addresses
 * @param noticeBy the party whose notice the Shield has
 */
public record History(
    UUID instanceId,
    Blueprint blueprint,
    ShieldId chain,
    State start,
    List<Party> parties,
    Optional<Casting> casting,
    Map<String, JsonNode> used,
    List<Execution> agreed,
    @Nullable Address noticeBy) {
  /** Refuses an instance of format 1, for which there is no such thing. */
  public History requireFormat2(String wanted) {
    if (casting.isEmpty()) {
      throw Refusal.wrongState(
          "only an instance of workflow format 2 has " + wanted + ": ask for its certificate");
    }
    return this;
  }

  public State after(Execution last) {
    State state = start;
    for (Execution each : agreed.subList(0, last.position())) {
      state = state.after(each.transition().moveOf(each.step()));
    }
    return state;
  }

  /** By their steps. */
  public Map<Integer, Execution> latest() {
    var latest = new TreeMap<Integer, Execution>();
    agreed.forEach(each -> latest.put(each.step(), each));
    return latest;
  }

  /** The last state, with those of its records that the organization has. */
  public Past present() {
    var records = new HashMap<Integer, StepRecord>();
    latest().forEach((step, each) -> each.opening().ifPresent(known -> records.put(step, known)));
    return new Past(after(agreed.getLast()), records, used);
  }

  /** In the order of the parties; none unless the organization has them all. */
  public List<String> signaturesOf(Execution execution) {
    List<String> signatures =
        parties.stream()
            .flatMap(
                party ->
                    execution.signatures().stream()
                        .filter(each -> each.party().equals(party.address())))
            .map(Signature::value)
            .toList();
    return signatures.size() == parties.size() ? signatures : List.of();
  }
}
