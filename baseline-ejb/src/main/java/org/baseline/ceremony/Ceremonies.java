package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Address;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Begins, shows and cancels a workgroup's ceremonies. */
@ApplicationScoped
@Transactional
public class Ceremonies {
  /**
   * Keys to be made by the members at one version of the roster.
   *
   * @param source what {@link CircuitSource} compiles
   * @param size the largest domain among the circuits
   */
  public record Order(
      UUID id, UUID workgroupId, int rosterVersion, String title, JsonNode source, int size) {
    Plan plan() {
      return new Plan(
          workgroupId, rosterVersion, Plan.powerOf(size), new Plan.Circuits(title, source), null);
    }
  }

  /** A ceremony with the roster that gives names to its parties. */
  record Progress(Ceremony ceremony, Roster roster) {}

  @Inject CeremonyRepository ceremonies;
  @Inject Workgroups workgroups;
  @Inject CeremonyTransitions transitions;
  @Inject PartnerFormats formats;

  /** Begins phase 2, and phase 1 if none will do. {@link KeysSettled} tells how it ends. */
  public void makeKeys(UUID organizationId, Order order) {
    Workgroup workgroup = workgroups.lock(organizationId, order.workgroupId());
    if (exists(organizationId, order.id())) {
      return;
    }
    Plan plan = order.plan();
    plan.parties(workgroup.roster()).forEach(workgroup::requireMember);
    var ceremony = new Ceremony(organizationId, order.id(), workgroup.ownAddress(), plan);
    ceremony.buildOn(phaseOneFor(plan, workgroup));
    transitions.open(ceremony);
  }

  /** The roll has been called. */
  void beginAmongVolunteers(Ceremony ceremony) {
    ceremony.buildOn(phaseOneFor(ceremony.plan(), transitions.workgroupOf(ceremony)));
    transitions.begin(ceremony);
  }

  /** One that still runs will do only if it waits for everyone, and so does the phase 2. */
  private Ceremony phaseOneFor(Plan plan, Workgroup workgroup) {
    return serving(workgroup, plan.parties(workgroup.roster()), plan.power())
        .filter(each -> !each.isRunning() || !(plan.isVoluntary() || each.plan().isVoluntary()))
        .findFirst()
        .orElseGet(
            () -> transitions.open(nextPhaseOne(workgroup, plan.power(), plan.volunteers())));
  }

  public boolean exists(UUID organizationId, UUID id) {
    return ceremonies.workgroupOf(organizationId, id).isPresent();
  }

  /** If the members already have such a phase 1, or are making one, it is the answer. */
  Progress makePowers(UUID organizationId, UUID workgroupId, int power) {
    Workgroup workgroup = lockAsMember(organizationId, workgroupId);
    Plan.requireValid(power);
    return new Progress(
        serving(workgroup, workgroup.roster().addresses(), power)
            .findFirst()
            .orElseGet(
                () ->
                    openInAdvance(nextPhaseOne(workgroup, power, volunteersFor(workgroup, power)))),
        workgroup.roster());
  }

  /** The members add their contributions to powers from elsewhere, unless they already have. */
  Progress makePowersFrom(UUID organizationId, UUID workgroupId, int power, Stage imported) {
    Workgroup workgroup = lockAsMember(organizationId, workgroupId);
    Ceremony ceremony = newPhaseOne(workgroup, power, null);
    ceremony.reach(imported);
    return new Progress(
        serving(workgroup, workgroup.roster().addresses(), power)
            .filter(each -> each.stage().filter(stage -> stage.continues(imported)).isPresent())
            .findFirst()
            .orElseGet(() -> openInAdvance(ceremony)),
        workgroup.roster());
  }

  Page<Progress> page(UUID organizationId, UUID workgroupId, PageRequest page) {
    Roster roster = workgroups.get(organizationId, workgroupId).roster();
    return ceremonies
        .page(organizationId, workgroupId, page)
        .map(ceremony -> new Progress(ceremony, roster));
  }

  Progress get(UUID organizationId, UUID workgroupId, UUID id) {
    Roster roster = workgroups.get(organizationId, workgroupId).roster();
    return ceremonies
        .find(organizationId, id)
        .filter(ceremony -> ceremony.workgroupId().equals(workgroupId))
        .map(ceremony -> new Progress(ceremony, roster))
        .orElseThrow(() -> Refusal.notFound("ceremony", id));
  }

  void cancel(UUID organizationId, UUID workgroupId, UUID id) {
    workgroups.lock(organizationId, workgroupId);
    Ceremony ceremony = get(organizationId, workgroupId, id).ceremony();
    if (!ceremony.isRunning()) {
      throw Refusal.wrongState("only a running ceremony can be cancelled");
    }
    transitions.halt(ceremony, "an admin cancelled it");
  }

  /** The first phases that are large enough and have, or will have, all these contributors. */
  private Stream<Ceremony> serving(Workgroup workgroup, List<Address> parties, int power) {
    return Stream.of(Ceremony.Status.COMPLETE, Ceremony.Status.PREPARING, Ceremony.Status.RUNNING)
        .flatMap(status -> phasesOne(workgroup, status, power))
        .filter(
            each ->
                Stream.concat(
                        each.contributors().stream(), each.awaited(workgroup.roster()).stream())
                    .toList()
                    .containsAll(parties));
  }

  /** Newcomers add to the newest phase 1 that is large enough. Powers cannot be made larger. */
  private Ceremony nextPhaseOne(
      Workgroup workgroup, int power, @Nullable List<Address> volunteers) {
    Optional<Ceremony> earlier =
        phasesOne(workgroup, Ceremony.Status.COMPLETE, power)
            .filter(each -> each.plan().isVoluntary() == (volunteers != null))
            .findFirst();
    Ceremony ceremony =
        newPhaseOne(workgroup, earlier.map(each -> each.plan().power()).orElse(power), volunteers);
    earlier.flatMap(Ceremony::stage).ifPresent(ceremony::reach);
    return ceremony;
  }

  private Stream<Ceremony> phasesOne(Workgroup workgroup, Ceremony.Status status, int power) {
    return ceremonies.with(workgroup.organizationId(), workgroup.id(), status).stream()
        .filter(each -> each.plan().phase() == 1 && each.plan().power() >= power);
  }

  /**
   * Only volunteers fetch points in parts, so for the largest powers every member counts as one.
   */
  private @Nullable List<Address> volunteersFor(Workgroup workgroup, int power) {
    if (power <= Plan.MAX_POWER_WHOLE) {
      return null;
    }
    workgroup
        .counterparties()
        .forEach(
            member -> formats.require(workgroup.organizationId(), member, RollCall.Call.class));
    return workgroup.roster().addresses();
  }

  private static Ceremony newPhaseOne(
      Workgroup workgroup, int power, @Nullable List<Address> volunteers) {
    var plan = new Plan(workgroup.id(), workgroup.roster().version(), power, null, volunteers);
    return new Ceremony(
        workgroup.organizationId(), UUID.randomUUID(), workgroup.ownAddress(), plan);
  }

  private Ceremony openInAdvance(Ceremony ceremony) {
    ceremony.holdInAdvance();
    return transitions.open(ceremony);
  }

  private Workgroup lockAsMember(UUID organizationId, UUID workgroupId) {
    Workgroup workgroup = workgroups.lock(organizationId, workgroupId);
    workgroup.requireMember(workgroup.ownAddress());
    SetupPolicy.requireOpenRoster(workgroup);
    return workgroup;
  }
}
