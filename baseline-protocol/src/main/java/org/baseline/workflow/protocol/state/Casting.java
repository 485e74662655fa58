package org.baseline.workflow.protocol.state;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.CanonicalJson;

/**
 * Who plays what in an instance of format 2, and which records of other instances it builds on.
 *
 * @param roles each has an organization of its own
 * @param uses by the names that the workflow gives them
 */
public record Casting(Address opener, Map<String, Address> roles, Map<String, Use> uses) {
  /** A final record of another instance. */
  public record Use(InstanceId instanceId, ExecutionId executionId) {}

  public Casting {
    roles = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(roles)));
    uses = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(uses)));
  }

  public List<Address> parties() {
    return roles.values().stream().sorted().toList();
  }

  public String roleOf(Address party) {
    return roles.keySet().stream()
        .filter(role -> party.equals(roles.get(role)))
        .findFirst()
        .orElseThrow();
  }

  public List<Address> playing(List<String> some) {
    return some.stream()
        .map(role -> requireNonNull(roles.get(role), role))
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * What a state binds of a step beside its record and time, so that all parties are told the same.
   */
  public Fr stamp(int position, Address proposer, ExecutionId id, boolean holdsFinality) {
    return CanonicalJson.digest(
        Json.MAPPER.valueToTree(
            List.of("baseline/stamp/2", this, position, proposer, id, holdsFinality)));
  }
}
