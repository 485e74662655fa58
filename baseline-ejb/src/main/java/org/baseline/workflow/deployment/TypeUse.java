package org.baseline.workflow.deployment;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Address;
import org.baseline.registry.Workgroup;

/**
 * The record types that a workflow puts before this organization, and who put them there.
 *
 * @param title the workflow's name and version
 * @param passedOn whether there is only the founder's word for its deployer
 * @param types of the steps in which the organization takes part; a step's name counts as one
 */
record TypeUse(String title, Address deployer, boolean passedOn, List<String> types) {
  /** A type, and the workflow that has it. */
  record Takeover(String type, TypeUse from) {}

  static TypeUse of(Deployment deployment, Workgroup workgroup) {
    Definition definition = deployment.definition();
    Address self = workgroup.ownAddress();
    List<String> types =
        definition.steps().stream()
            .filter(step -> !step.admit(List.of(self)).isEmpty())
            .flatMap(
                step ->
                    Stream.concat(
                        definition.modelOf(step).map(MappingModel::type).stream(),
                        Stream.of(step.name())))
            .toList();
    boolean passedOn =
        !deployment.isMemberByMember()
            && !deployment.parties(workgroup.roster()).contains(self)
            && !deployment.deployer().equals(workgroup.founder());
    return new TypeUse(
        definition.name() + " " + definition.version(), deployment.deployer(), passedOn, types);
  }

  boolean isFrom(Address member) {
    return deployer.equals(member) && !passedOn;
  }

  /**
   * The first type that this would take from another member. A type belongs to the deployer of the
   * latest workflow that has it, so a member's next version needs no second permission.
   *
   * @param inUse the latest first
   */
  Optional<Takeover> takeoverFrom(List<TypeUse> inUse) {
    return types.stream()
        .flatMap(
            type ->
                inUse.stream()
                    .filter(other -> other.has(type))
                    .limit(1)
                    .map(holder -> new Takeover(type, holder)))
        .filter(takeover -> !mayFollow(takeover.from()))
        .findFirst();
  }

  private boolean has(String type) {
    return types.stream().anyMatch(type::equalsIgnoreCase);
  }

  /** The founder's word for a deployer takes nothing from one whom we saw deploy. */
  private boolean mayFollow(TypeUse holder) {
    return deployer.equals(holder.deployer) && (!passedOn || holder.passedOn);
  }
}
