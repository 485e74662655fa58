package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.delivery.connector.ConnectorOptions;
import org.baseline.delivery.webhook.SigningSecret;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroups;
import org.jspecify.annotations.Nullable;

/** Connects, changes and removes the systems that an organization has in a workgroup. */
@ApplicationScoped
@Transactional
public class Systems {
  private static final int MAX_IN_WORKGROUP = 20;

  /** What an admin gives. A secret that is left out is kept or, for a new system, made. */
  public record Details(
      SystemOfRecord.Profile profile,
      @Nullable SystemLogin login,
      @Nullable String signingSecret,
      @Nullable Boolean enabled) {}

  /** The secret is there only if the node has just made it; it is never shown again. */
  public record Connected(SystemOfRecord system, @Nullable String signingSecret) {}

  /** Which systems are wanted; all if neither is given. */
  public record Filter(@Nullable String type, @Nullable Set<UUID> ids) {
    boolean matches(SystemOfRecord system) {
      return (type == null || system.profile().type().name().equalsIgnoreCase(type))
          && (ids == null || ids.contains(system.id()));
    }
  }

  @Inject SystemRepository systems;
  @Inject Deliveries deliveries;
  @Inject Collector collector;
  @Inject HealthRepository health;
  @Inject Workgroups workgroups;
  @Inject SystemSecrets secrets;
  @Inject Connectors connectors;
  @Inject Clock clock;
  @Inject OutboundMappings mappings;

  public Connected connect(UUID organizationId, UUID workgroupId, Details details) {
    workgroups.lock(organizationId, workgroupId);
    if (systems.inWorkgroup(organizationId, workgroupId).size() >= MAX_IN_WORKGROUP) {
      throw Refusal.conflict("a workgroup has at most " + MAX_IN_WORKGROUP + " systems");
    }
    SystemLogin login = Objects.requireNonNullElse(details.login(), SystemLogin.NONE);
    check(details, login);
    UUID id = UUID.randomUUID();
    String signingSecret =
        Objects.requireNonNullElseGet(
            details.signingSecret(), () -> SigningSecret.generate().text());
    var given = new SystemSecrets.Secrets(login, signingSecret);
    var system =
        new SystemOfRecord(
            organizationId,
            id,
            workgroupId,
            mappings.resolve(organizationId, details.profile()),
            secrets.seal(organizationId, id, given));
    boolean reveal = system.isWebhook() && details.signingSecret() == null;
    systems.add(system);
    takeEffect(system, details);
    return new Connected(system, reveal ? signingSecret : null);
  }

  /** The change is worked out from the system's present profile, under its lock. */
  public void change(
      UUID organizationId,
      UUID workgroupId,
      UUID id,
      Function<SystemOfRecord.Profile, Details> change) {
    SystemOfRecord system = within(organizationId, workgroupId, systems.lock(organizationId, id));
    Details details = change.apply(system.profile());
    if (details.profile().type() != system.profile().type()) {
      throw Refusal.invalid("type", "a system's type cannot change");
    }
    SystemSecrets.Secrets before = secrets.of(system);
    SystemLogin login = Objects.requireNonNullElse(details.login(), before.login());
    check(details, login);
    if (details.login() == null && !login.equals(SystemLogin.NONE) && moves(system, details)) {
      throw Refusal.invalid("auth", "give auth again: a stored login is not sent to a new server");
    }
    var after =
        new SystemSecrets.Secrets(
            login, Objects.requireNonNullElse(details.signingSecret(), before.signingSecret()));
    SystemOfRecord.Profile old = system.profile();
    if (!old.endpointUrl().equals(details.profile().endpointUrl())
        || !Objects.equals(old.path(), details.profile().path())) {
      deliveries.moved(SystemKey.of(system));
    }
    system.change(
        mappings.resolve(organizationId, details.profile()),
        secrets.seal(organizationId, id, after));
    takeEffect(system, details);
  }

  /** Ends every wait: enables the system, and takes up its retries and its dead letters. */
  public void retryNow(UUID organizationId, UUID workgroupId, UUID id) {
    var key = SystemKey.of(within(organizationId, workgroupId, systems.lock(organizationId, id)));
    deliveries.retryNow(key);
    collector.collectSoon(key);
  }

  /** What it had yet to take is dropped. */
  public void remove(UUID organizationId, UUID workgroupId, UUID id) {
    SystemOfRecord system = within(organizationId, workgroupId, systems.lock(organizationId, id));
    deliveries.removeAllFor(SystemKey.of(system));
    systems.remove(system);
  }

  public SystemOfRecord get(UUID organizationId, UUID workgroupId, UUID id) {
    return within(organizationId, workgroupId, systems.get(organizationId, id));
  }

  public List<SystemOfRecord> list(UUID organizationId, UUID workgroupId, Filter filter) {
    workgroups.get(organizationId, workgroupId);
    return systems.inWorkgroup(organizationId, workgroupId).stream()
        .filter(filter::matches)
        .toList();
  }

  public String loginMethodOf(SystemOfRecord system) {
    return secrets.of(system).login().method();
  }

  public SystemHealth healthOf(SystemOfRecord system) {
    return health
        .of(SystemKey.of(system), clock.instant())
        .orElseThrow(() -> Refusal.notFound("system", system.id()));
  }

  private void takeEffect(SystemOfRecord system, Details details) {
    systems.flush();
    if (details.enabled() != null) {
      deliveries.setEnabled(SystemKey.of(system), details.enabled());
    }
    collector.collectSoon(SystemKey.of(system));
  }

  private SystemOfRecord within(UUID organizationId, UUID workgroupId, SystemOfRecord system) {
    workgroups.get(organizationId, workgroupId);
    if (!system.workgroupId().equals(workgroupId)) {
      throw Refusal.forbidden("system " + system.id() + " belongs to another workgroup");
    }
    return system;
  }

  private void check(Details details, SystemLogin login) {
    SystemOfRecord.Profile profile = details.profile();
    if (profile.type() != SystemType.EPHEMERAL) {
      connectors.of(profile.type()).check(profile, login);
    } else if (!profile.endpointUrl().isEmpty()) {
      throw Refusal.invalid(
          "endpoint_url",
          "nothing is sent to an ephemeral system, so it has no endpoint_url; use the type webhook");
    } else {
      ConnectorOptions.requireNone(profile);
    }
    if (details.signingSecret() != null) {
      SigningSecret.parse(details.signingSecret());
    }
  }

  private boolean moves(SystemOfRecord system, Details details) {
    return connectors
        .find(details.profile().type())
        .filter(it -> !it.serverOf(system.profile()).equals(it.serverOf(details.profile())))
        .isPresent();
  }
}
