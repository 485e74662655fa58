package org.baseline.workflow.protocol;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessStep;

/**
 * What format 2 adds to an instance's {@link Terms}.
 *
 * @param lineage names the workflow through all its versions
 */
public record InstanceProcess(UUID lineage, ProcessSpec spec, Casting casting) {
  public List<Address> proposersOf(int step) {
    return casting.playing(flowOf(step).by());
  }

  public List<Address> participantsOf(int step) {
    return casting.playing(spec.participantsOf(step));
  }

  public Optional<String> objectionToProposer(Address party, String name, int step) {
    return proposersOf(step).contains(party)
        ? Optional.empty()
        : Optional.of(
            "only the %s may propose %s, and %s is the %s"
                .formatted(
                    String.join(" or the ", flowOf(step).by()),
                    spec.steps().get(step).name(),
                    name,
                    casting.roleOf(party)));
  }

  public Flow flowOf(int step) {
    return spec.steps().get(step).flow();
  }

  boolean writesLedger(int step) {
    ProcessStep own = spec.steps().get(step);
    return !own.adds().isEmpty() || !own.sets().isEmpty();
  }
}
