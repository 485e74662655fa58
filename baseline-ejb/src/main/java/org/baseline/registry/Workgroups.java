package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.identity.Caller;
import org.baseline.identity.Organizations;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.vault.OrganizationKeys;
import org.baseline.vault.ProtocolKeys;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Founds, finds and describes an organization's workgroups. */
@ApplicationScoped
@Transactional
public class Workgroups {
  @Inject WorkgroupRepository workgroups;
  @Inject WorkgroupInvitationRepository invitations;
  @Inject JoinAttemptRepository attempts;
  @Inject ProtocolKeys keys;
  @Inject Organizations organizations;
  @Inject Jobs jobs;
  @Inject Caller caller;
  @Inject Event<RosterTurningPrivate> turningPrivate;

  /** If a workgroup with this id exists, it is the answer: the caller is retrying. */
  public Workgroup found(UUID organizationId, UUID id, Workgroup.Profile profile) {
    return workgroups.find(organizationId, id).orElseGet(() -> create(organizationId, id, profile));
  }

  private Workgroup create(UUID organizationId, UUID id, Workgroup.Profile profile) {
    OrganizationKeys own = keys.of(organizationId);
    var workgroup = new Workgroup(organizationId, id, profile, own.address(), own.address());
    workgroup.adopt(
        Roster.empty()
            .with(
                own.address(),
                organizationId,
                organizations.nameOf(organizationId),
                own.identity().getPublicKey()));
    jobs.submit(new Registrar.Register(organizationId));
    return workgroups.add(workgroup);
  }

  public Workgroup get(UUID organizationId, UUID id) {
    return workgroups.get(organizationId, id);
  }

  public boolean has(UUID organizationId, UUID id) {
    return workgroups.find(organizationId, id).isPresent();
  }

  /** Keeps the roster as it is until the transaction ends. */
  public Workgroup lock(UUID organizationId, UUID id) {
    return workgroups.lock(organizationId, id);
  }

  /** The workgroup that a request names in its body, in which the organization must be active. */
  public Workgroup named(UUID organizationId, @Nullable UUID id) {
    Workgroup workgroup =
        workgroups
            .find(organizationId, Refusal.required("workgroup_id", id))
            .orElseThrow(() -> Refusal.invalid("workgroup_id", "there is no workgroup " + id));
    workgroup.requireMember(workgroup.ownAddress());
    return workgroup;
  }

  /**
   * The workgroup of a counterparty's message, once its roster is at least the version that the
   * sender knew. The founder's news may still be on its way.
   */
  public Workgroup sharedWith(UUID organizationId, UUID id, Address sender, int rosterVersion) {
    Workgroup workgroup =
        workgroups
            .find(organizationId, id)
            .filter(known -> known.roster().version() >= rosterVersion)
            .orElseThrow(() -> new NotYet("the roster of workgroup " + id + " has not arrived"));
    if (workgroup.hasPrivateRoster() && mayYetHearOf(sender, workgroup)) {
      throw new NotYet("the founder's news of workgroup " + id + " has not arrived");
    }
    workgroup.requireMember(sender);
    workgroup.requireMember(workgroup.ownAddress());
    return workgroup;
  }

  /** No version says how new a private roster must be, so a member waits where it cannot tell. */
  private boolean mayYetHearOf(Address sender, Workgroup workgroup) {
    if (workgroup.roster().includes(workgroup.ownAddress())) {
      return !workgroup.isFoundedHere() && !workgroup.roster().includes(sender);
    }
    return attempts.unanswered(workgroup.organizationId(), workgroup.founder()).stream()
        .anyMatch(attempt -> attempt.workgroupId().equals(workgroup.id()));
  }

  public List<Workgroup> all(UUID organizationId) {
    return workgroups.all(organizationId);
  }

  public Page<Workgroup> page(UUID organizationId, PageRequest page) {
    return workgroups.page(organizationId, page);
  }

  public void describe(
      UUID organizationId,
      UUID id,
      @Nullable String name,
      @Nullable String description,
      @Nullable JsonNode config) {
    Workgroup workgroup = workgroups.lock(organizationId, id);
    boolean demanded = workgroup.demandsSharedSetup();
    var deployers = workgroup.deployers();
    boolean byHand = workgroup.acceptsOffersByHand();
    var roles = workgroup.roleLimits();
    workgroup.describe(name, description, config);
    // These decide whose keys and whose rules the organization signs under.
    if ((demanded && !workgroup.demandsSharedSetup())
        || !deployers.equals(workgroup.deployers())
        || byHand != workgroup.acceptsOffersByHand()
        || !roles.equals(workgroup.roleLimits())) {
      caller.requireAdmin();
    }
    Workgroup.asksForPrivateRoster(config)
        .filter(wanted -> wanted != workgroup.hasPrivateRoster())
        .ifPresent(wanted -> makeRosterPrivate(workgroup, wanted));
  }

  private void makeRosterPrivate(Workgroup workgroup, boolean wanted) {
    caller.requireAdmin();
    workgroup.makeRosterPrivate(wanted);
    if (invitations.anyPending(workgroup)) {
      throw Refusal.conflict(
          "invitations were made on the present terms; revoke them before changing config.roster");
    }
    if (wanted) {
      turningPrivate.fire(new RosterTurningPrivate(workgroup.organizationId(), workgroup.id()));
    }
  }
}
