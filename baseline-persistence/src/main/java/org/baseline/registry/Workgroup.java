package org.baseline.registry;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * One organization's copy of a group of companies that baseline records together. The founder alone
 * changes the roster and tells the others, so there are never two opinions about who belongs.
 */
@Entity
@Table(name = "workgroup")
public class Workgroup extends Owned {
  /**
   * What an organization calls the workgroup and notes about it. It is not shared after joining.
   */
  public record Profile(
      String name,
      @Nullable String description,
      @Nullable String networkId,
      @Nullable JsonNode config) {}

  private static final String ACCEPT_OFFERS = "accept_offers";

  private String name;
  private @Nullable String description;

  @Column(name = "network_id")
  private @Nullable String networkId;

  private @Nullable String config;

  @Column(name = "own_address")
  private Address ownAddress;

  private Address founder;
  private String roster;

  protected Workgroup() {}

  Workgroup(UUID organizationId, UUID id, Profile profile, Address ownAddress, Address founder) {
    super(organizationId, id);
    this.name = profile.name();
    this.description = profile.description();
    this.networkId = profile.networkId();
    this.config = checked(profile.config());
    this.ownAddress = ownAddress;
    this.founder = founder;
    this.roster = Json.write(Roster.empty());
  }

  void describe(@Nullable String name, @Nullable String description, @Nullable JsonNode config) {
    this.name = Refusal.required("name", requireNonNullElse(name, this.name));
    this.description = description == null ? this.description : description;
    this.config = config == null ? this.config : checked(config);
  }

  void adopt(Roster newer) {
    roster = Json.write(newer);
  }

  public Profile profile() {
    return new Profile(name, description, networkId, Json.optionalTree(config));
  }

  /** Whether its config asks for the shared set-up, whatever the node's setting allows. */
  public boolean demandsSharedSetup() {
    JsonNode notes = Json.optionalTree(config);
    return notes != null && notes.hasNonNull("setup");
  }

  /** Whether its config lets this member put workflows, and so rules, before the organization. */
  public boolean takesWorkflowsFrom(Address member) {
    return deployers().map(named -> named.contains(member)).orElse(true);
  }

  /** Whether its config leaves each workflow that a member offers to an admin. */
  public boolean acceptsOffersByHand() {
    JsonNode notes = Json.optionalTree(config);
    return notes != null && notes.path(ACCEPT_OFFERS).stringValue("").equals("manual");
  }

  /** Empty if every member may. */
  Optional<List<Address>> deployers() {
    return deployersIn(Json.optionalTree(config));
  }

  public Roster roster() {
    return Json.read(roster, Roster.class);
  }

  /** The address of the organization whose copy this is. */
  public Address ownAddress() {
    return ownAddress;
  }

  public Address founder() {
    return founder;
  }

  public boolean isFoundedHere() {
    return founder.equals(ownAddress);
  }

  /** The members other than this organization. */
  public List<Address> counterparties() {
    return roster().addresses().stream().filter(member -> !member.equals(ownAddress)).toList();
  }

  public void requireMember(Address address) {
    Roster current = roster();
    if (!current.includes(address)) {
      throw Refusal.forbidden(current.nameOf(address) + " is not a member of workgroup " + name);
    }
  }

  void requireFounder(String act) {
    if (!isFoundedHere()) {
      throw Refusal.forbidden(
          "only the workgroup's founder, " + roster().nameOf(founder) + ", can " + act);
    }
  }

  private static @Nullable String checked(@Nullable JsonNode config) {
    if (config != null
        && config.hasNonNull("setup")
        && !config.get("setup").equals(Json.tree("\"shared\""))) {
      throw Refusal.invalid(
          "config.setup",
          "config.setup can only be \"shared\"; one-party keys take the node's setting");
    }
    if (config != null
        && config.hasNonNull(ACCEPT_OFFERS)
        && !List.of("manual", "automatic").contains(config.get(ACCEPT_OFFERS).stringValue(""))) {
      throw Refusal.invalid(
          "config.accept_offers", "config.accept_offers must be manual or automatic");
    }
    var _ = deployersIn(config);
    return Json.writeOptional(config);
  }

  private static Optional<List<Address>> deployersIn(@Nullable JsonNode config) {
    if (config == null || !config.hasNonNull("deployers")) {
      return Optional.empty();
    }
    JsonNode named = config.get("deployers");
    try {
      return Optional.of(
          named.asArray().valueStream().map(each -> new Address(each.stringValue(""))).toList());
    } catch (JacksonException | IllegalArgumentException _) {
      throw Refusal.invalid("config.deployers", "config.deployers must be a list of addresses");
    }
  }
}
