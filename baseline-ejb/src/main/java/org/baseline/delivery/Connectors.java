package org.baseline.delivery;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.baseline.delivery.connector.ConnectedSystem;
import org.baseline.delivery.connector.Connector;
import org.baseline.delivery.connector.Marks;
import org.baseline.platform.NodeStarting;

/** Finds the connector for each type of system, and opens a stored system for it. */
@ApplicationScoped
public class Connectors {
  private record StoredMarks(MarkRepository marks, SystemKey system) implements Marks {
    @Override
    public Optional<String> get(String name) {
      return marks.get(system, name);
    }

    @Override
    public boolean add(String name, String value) {
      return marks.add(system, name, value);
    }

    @Override
    public void put(String name, String value) {
      marks.put(system, name, value);
    }

    @Override
    public void remove(String name) {
      marks.remove(system, name);
    }

    @Override
    public SortedMap<String, String> startingWith(String prefix) {
      return marks.startingWith(system, prefix);
    }
  }

  @Inject @Any Instance<Connector> beans;
  @Inject SystemSecrets secrets;
  @Inject MarkRepository marks;

  private Map<SystemType, Connector> byType;

  @PostConstruct
  void discover() {
    byType = beans.stream().collect(Collectors.toMap(Connector::type, connector -> connector));
  }

  /** Observing makes the bean, so two connectors for one type stop the start. */
  void discoverAtStart(@Observes NodeStarting starting) {}

  /** Empty for an ephemeral system. */
  Optional<Connector> find(SystemType type) {
    return Optional.ofNullable(byType.get(type));
  }

  Connector of(SystemType type) {
    return find(type).orElseThrow();
  }

  List<SystemType> thatCollect() {
    return byType.values().stream().filter(Connector::collects).map(Connector::type).toList();
  }

  /** What a new system of the type subscribes to unless it says. */
  public List<SystemEvent> usualEventsOf(SystemType type) {
    return find(type).map(Connector::usualEvents).orElse(List.of(SystemEvent.RECORD_AGREED));
  }

  public Optional<String> locationOf(SystemOfRecord system) {
    SystemOfRecord.Profile profile = system.profile();
    return find(profile.type())
        .flatMap(connector -> connector.locationOf(system.organizationId(), profile));
  }

  /** It connects, so it must not run in a transaction. */
  public void tryOut(UUID organizationId, SystemOfRecord.Profile profile, SystemLogin login) {
    find(profile.type())
        .ifPresent(
            connector -> {
              connector.check(profile, login);
              connector.tryOut(organizationId, profile, login);
            });
  }

  public ConnectedSystem open(SystemOfRecord system) {
    SystemSecrets.Secrets known = secrets.of(system);
    return new ConnectedSystem(
        system.organizationId(),
        system.id(),
        system.workgroupId(),
        system.profile(),
        known.login(),
        known.signingSecret(),
        new StoredMarks(marks, SystemKey.of(system)));
  }
}
