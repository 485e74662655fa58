package org.baseline.delivery.files;

import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.baseline.delivery.SystemEvent;
import org.baseline.delivery.SystemLogin;
import org.baseline.delivery.SystemOfRecord;
import org.baseline.delivery.connector.ConnectedSystem;
import org.baseline.delivery.connector.Connector;
import org.baseline.delivery.connector.Delivery;
import org.baseline.delivery.connector.Round;
import org.baseline.delivery.network.SystemNetwork;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.registry.Member;
import org.baseline.registry.Workgroups;

/** What a folder and an SFTP server have in common: all but how the files are reached. */
abstract class FileExchange implements Connector {
  @Inject DroppedFiles dropped;
  @Inject SystemNetwork network;
  @Inject Workgroups workgroups;
  @Inject Clock clock;

  /** Only of systems that have files waiting. A system has one round at a time. */
  private final Map<UUID, Sightings> sightings = new ConcurrentHashMap<>();

  abstract FileStore open(
      UUID organizationId, SystemOfRecord.Profile profile, SystemLogin login, Instant deadline)
      throws IOException;

  /** The field that a failed try is blamed on. */
  abstract String fieldAtFault(IOException failure);

  /** Whoever drops a file gets no answer, so they must be told if its record is rejected. */
  @Override
  public List<SystemEvent> usualEvents() {
    return List.of(SystemEvent.RECORD_AGREED, SystemEvent.RECORD_REJECTED);
  }

  @Override
  public void tryOut(UUID organizationId, SystemOfRecord.Profile profile, SystemLogin login) {
    String name = "." + UUID.randomUUID() + ".tmp";
    try (FileStore store =
        open(organizationId, profile, login, clock.instant().plus(network.timeout()))) {
      store.makeFolder(Layout.RECEIVED);
      store.write(Layout.RECEIVED, name, new byte[0]);
      store.delete(Layout.RECEIVED, name);
    } catch (IOException e) {
      throw Refusal.invalid(fieldAtFault(e), "the system cannot be used: " + e.getMessage());
    }
  }

  @Override
  public void deliver(ConnectedSystem system, Delivery delivery) throws IOException {
    try (FileStore store =
        open(system.organizationId(), system.profile(), system.login(), delivery.deadline())) {
      new OutgoingFiles(store, system.id())
          .deliver(
              delivery,
              () ->
                  NoticeFiles.of(
                      delivery,
                      FolderOptions.of(system.profile()),
                      text -> isProposer(text, system, delivery)));
    }
  }

  /** A member chooses its own name, so one that two have stands for neither. */
  private boolean isProposer(String text, ConnectedSystem system, Delivery delivery) {
    return workgroups.get(system.organizationId(), system.workgroupId()).roster().terms().stream()
        .filter(member -> member.isCalled(text))
        .map(Member::address)
        .distinct()
        .toList()
        .equals(List.of(new Address(delivery.notice().at("/data/proposer").asString())));
  }

  @Override
  public boolean collects() {
    return true;
  }

  @Override
  public void collect(ConnectedSystem system, Round round) throws IOException {
    Sightings seen = Objects.requireNonNullElseGet(sightings.remove(system.id()), Sightings::new);
    try (FileStore store =
        open(system.organizationId(), system.profile(), system.login(), round.deadline())) {
      new IncomingFiles(
              store, system, round, dropped.takerFor(system), Setting.DELIVERY_POLL.duration())
          .collect(seen, clock.instant());
    } finally {
      if (!seen.isEmpty()) {
        sightings.put(system.id(), seen);
      }
    }
  }
}
