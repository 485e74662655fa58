package org.baseline.privacy.storage;

import jakarta.persistence.EntityManager;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.baseline.messaging.Bodies;
import org.baseline.messaging.Message;
import org.baseline.messaging.Received;
import org.baseline.messaging.inbox.Allowance;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;
import org.baseline.platform.Sha256;
import org.baseline.platform.Sql;
import org.baseline.platform.Transactions;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;

/** A node's key storage on a real database, with a queue that a test works through. */
final class KeyNode {
  record Letter(UUID from, Address to, Message message) {}

  final KeyFiles files = new KeyFiles();
  final KeyFetcher fetcher = new KeyFetcher();
  final KeySender sender = new KeySender();
  final Deque<Letter> outgoing = new ArrayDeque<>();
  final Sql sql = new Sql();

  boolean hasRoom = true;

  private final Map<UUID, Workgroup> hosted = new HashMap<>();
  private Instant now = Instant.parse("2030-01-01T00:00:00Z");

  KeyNode(Connection connection) throws ReflectiveOperationException {
    Field entities = Sql.class.getDeclaredField("entities");
    entities.setAccessible(true);
    entities.set(
        sql,
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {EntityManager.class},
            (_, _, _) -> connection));
    files.parts = new StoredKeyParts();
    fetcher.transfers = new KeyTransfers();
    files.parts.sql = fetcher.transfers.sql = sql;
    fetcher.files = sender.files = files;
    InstantSource time = () -> now;
    fetcher.clock = sender.clock = time.withZone(ZoneOffset.UTC);
    fetcher.workgroups = sender.workgroups = new Hosted();
    files.bodies = new Unsealed();
    fetcher.transfers.locks =
        new Locks() {
          @Override
          public void acquire(String name) {}
        };
    fetcher.transactions =
        new Transactions() {
          @Override
          public <T> T inNewTransaction(Supplier<T> work) {
            return work.get();
          }
        };
    fetcher.allowance =
        new Allowance() {
          @Override
          public boolean hasRoom(UUID organizationId, String account, int bytes) {
            return hasRoom;
          }
        };
    fetcher.outbox =
        sender.outbox =
            new Outbox() {
              @Override
              public void send(UUID organizationId, Address recipient, Message message) {
                outgoing.add(new Letter(organizationId, recipient, message));
              }
            };
  }

  static Address addressOf(UUID organizationId) {
    return new Address("0x" + Sha256.hex(organizationId.toString()).substring(24));
  }

  /** A new organization's copy of a workgroup. */
  Workgroup host(UUID workgroupId, Address founder) {
    UUID organizationId = UUID.randomUUID();
    var workgroup =
        new Workgroup() {
          @Override
          public UUID id() {
            return workgroupId;
          }

          @Override
          public UUID organizationId() {
            return organizationId;
          }

          @Override
          public Address ownAddress() {
            return addressOf(organizationId);
          }

          @Override
          public Address founder() {
            return founder;
          }

          @Override
          public Roster roster() {
            return new Roster(0, List.of());
          }
        };
    hosted.put(organizationId, workgroup);
    return workgroup;
  }

  void receive(Letter letter) {
    UUID to =
        hosted.keySet().stream()
            .filter(id -> addressOf(id).equals(letter.to()))
            .findFirst()
            .orElseThrow();
    if (letter.message() instanceof KeyPartRequest request) {
      sender.handle(new Received<>(to, addressOf(letter.from()), request, now));
    } else {
      fetcher.handle(new Received<>(to, addressOf(letter.from()), (KeyPart) letter.message(), now));
    }
  }

  void pass(Duration time) {
    now = now.plus(time);
  }

  private final class Hosted extends Workgroups {
    @Override
    public boolean has(UUID organizationId, UUID id) {
      return hosted.get(organizationId).id().equals(id);
    }

    @Override
    public Workgroup get(UUID organizationId, UUID id) {
      return hosted.get(organizationId);
    }

    @Override
    public Workgroup sharedWith(UUID organizationId, UUID id, Address from, int rosterVersion) {
      return hosted.get(organizationId);
    }
  }

  private static final class Unsealed extends Bodies {
    @Override
    public byte[] seal(Kind kind, byte[] clear) {
      return clear;
    }

    @Override
    public byte[] open(Kind kind, byte[] sealed) {
      return sealed;
    }
  }
}
