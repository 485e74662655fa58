package org.baseline.ceremony;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.registry.Member;
import org.baseline.registry.Roster;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a ceremony is to make, fixed by its leader at the start.
 *
 * @param rosterVersion fixes who must contribute
 * @param power the circuits may have 2^power constraints
 * @param circuits what each party compiles them from; null in phase 1
 * @param volunteers if given, only these contribute, the leader may go on without some of them, and
 *     the points are fetched in parts
 */
record Plan(
    UUID workgroupId,
    int rosterVersion,
    int power,
    @Nullable Circuits circuits,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Address> volunteers) {
  /** Enough for the largest step that the rule compiler allows. */
  static final int MAX_POWER = 18;

  /** Larger powers do not travel whole. */
  static final int MAX_POWER_WHOLE = 17;

  /** The source means something only to the context that asked for the keys. */
  record Circuits(String title, JsonNode source) {}

  Plan {
    requireValid(power);
  }

  static void requireValid(int power) {
    if (power < 1 || power > MAX_POWER) {
      throw Refusal.invalid("power", "power must be from 1 to " + MAX_POWER + ", not " + power);
    }
  }

  static int powerOf(int size) {
    return Integer.numberOfTrailingZeros(size);
  }

  int size() {
    return 1 << power;
  }

  int phase() {
    return circuits == null ? 1 : 2;
  }

  List<Address> parties(Roster roster) {
    return volunteers != null
        ? volunteers
        : roster.membersAt(rosterVersion).stream().map(Member::address).toList();
  }

  boolean isVoluntary() {
    return volunteers != null;
  }

  Plan among(List<Address> parties) {
    return new Plan(workgroupId, rosterVersion, power, circuits, parties);
  }
}
