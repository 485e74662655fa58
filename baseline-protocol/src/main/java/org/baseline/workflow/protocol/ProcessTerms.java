package org.baseline.workflow.protocol;
import java.util.UUID;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.zk.process.Flow;
import java.util.List;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.platform.Address;
import org.baseline.zk.process.ProcessStep;


/**
 * What format 2 adds to an instance's {@link Terms}.
 *
 * @param lineage names the workflow through all its versions
 */
public record ProcessTerms(UUID lineage, ProcessSpec spec, Casting casting) {
  public List<Address> proposersOf(int step) {
    return casting.playing(flowOf(step).by());
  }

  public List<Address> participantsOf(int step) {
    return casting.playing(spec.participantsOf(step));
  }

  Flow flowOf(int step) {
    return spec.steps().get(step).flow();
  }

  boolean writesLedger(int step) {
    ProcessStep own = spec.steps().get(step);
    return !own.adds().isEmpty() || !own.sets().isEmpty();
  }
}
