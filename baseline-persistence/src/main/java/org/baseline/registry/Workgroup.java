package org.baseline.registry;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import jakarta.persistence.Transient;
import java.util.List;
import java.util.Map;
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
  private static final String ROLES = "roles";
  private static final String ROSTER = "roster";
  private static final String PRIVATE = "private";

  private String name;
  private @Nullable String description;

  @Column(name = "network_id")
  private @Nullable String networkId;

  private @Nullable String config;

  @Column(name = "own_address")
  private Address ownAddress;

  private Address founder;
  private String roster;

  @Column(name = "private_roster")
  private boolean privateRoster;

  /** Hundreds of members take a while to parse. A refresh replaces the text, and so ends this. */
  @Transient private Map.@Nullable Entry<String, Roster> parsed;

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
    this.privateRoster = asksForPrivateRoster(profile.config()).orElse(false);
  }

  void describe(@Nullable String name, @Nullable String description, @Nullable JsonNode config) {
    this.name = Refusal.required("name", requireNonNullElse(name, this.name));
    this.description = description == null ? this.description : description;
    this.config = config == null ? this.config : checked(config);
  }

  void adopt(Roster newer) {
    roster = Json.write(newer);
  }

  /** Only while the founder is alone, so that no member's terms change behind its back. */
  void makeRosterPrivate(boolean wanted) {
    requireFounder("make the roster private or open");
    if (roster().everyone().size() > 1) {
      throw Refusal.conflict(
          "the roster stays %s, since others have joined on those terms; found another workgroup"
              .formatted(privateRoster ? PRIVATE : "open"));
    }
    privateRoster = wanted;
  }

  /** The founder said so when this organization joined. */
  void noteThatRosterIsPrivate() {
    privateRoster = true;
  }

  /** Its config says "private" exactly if the roster is, whatever was last written there. */
  public Profile profile() {
    JsonNode notes = Json.optionalTree(config);
    if (privateRoster) {
      notes =
          (notes == null ? Json.MAPPER.createObjectNode() : notes.asObject()).put(ROSTER, PRIVATE);
    } else if (notes != null && notes.path(ROSTER).stringValue("").equals(PRIVATE)) {
      notes.asObject().remove(ROSTER);
    }
    return new Profile(name, description, networkId, notes);
  }

  /** Whether a member knows only the founder, and those with whom it shares an instance. */
  public boolean hasPrivateRoster() {
    return privateRoster;
  }

  /** Empty if the config does not say. */
  static Optional<Boolean> asksForPrivateRoster(@Nullable JsonNode config) {
    if (config == null || !config.hasNonNull(ROSTER)) {
      return Optional.empty();
    }
    return switch (config.get(ROSTER).stringValue("")) {
      case PRIVATE -> Optional.of(true);
      case "open" -> Optional.of(false);
      default -> throw Refusal.invalid("config.roster", "config.roster must be private or open");
    };
  }

  /**
   * Why the organization will not play this role in an instance that the opener opens. The words
   * may be sent to the opener. What the organization opens itself is not limited.
   */
  public Optional<String> objectionToPlaying(String role, Address opener) {
    if (opener.equals(ownAddress)
        || roleLimits().map(limits -> allows(limits, role, opener)).orElse(true)) {
      return Optional.empty();
    }
    return Optional.of(
        "%s does not accept the role %s from %s"
            .formatted(roster().nameOf(ownAddress), role, roster().nameOf(opener)));
  }

  Optional<JsonNode> roleLimits() {
    return Optional.ofNullable(Json.optionalTree(config))
        .filter(notes -> notes.hasNonNull(ROLES))
        .map(notes -> notes.get(ROLES));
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
    if (parsed == null || !parsed.getKey().equals(roster)) {
      parsed = Map.entry(roster, Json.read(roster, Roster.class));
    }
    return parsed.getValue();
  }

  /**
   * The roster version to name in a message. It is 0 where the roster is private: each member has
   * versions of its own there, and the founder's would tell how many there are.
   */
  public int rosterVersionToSend() {
    return privateRoster ? 0 : roster().version();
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

  public void requireFounder(String act) {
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
    if (config != null && config.hasNonNull(ROLES)) {
      var _ = AcceptedRoles.read(config.get(ROLES));
    }
    return Json.writeOptional(config);
  }

  /** Release 0.1.0 stored any note under that name. One that cannot be read allows nothing. */
  private static boolean allows(JsonNode limits, String role, Address opener) {
    try {
      return AcceptedRoles.read(limits).includes(role, opener);
    } catch (Refusal _) {
      return false;
    }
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
