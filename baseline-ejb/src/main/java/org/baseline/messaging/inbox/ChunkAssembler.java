package org.baseline.messaging.inbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Logger;
import org.baseline.messaging.Bodies;
import org.baseline.messaging.Directory;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Received;
import org.baseline.messaging.StoredArtifacts;
import org.baseline.messaging.envelope.Chunk;
import org.baseline.messaging.envelope.MessageName;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;

/** Collects a counterparty's chunks, in any order, until they make an artifact or a message. */
@ApplicationScoped
class ChunkAssembler implements MessageHandler<Chunk> {
  private static final Logger LOG = Logger.getLogger(ChunkAssembler.class.getName());

  @Inject Instance<Directory> directory;
  @Inject Allowance allowance;
  @Inject StoredChunks chunks;
  @Inject StoredArtifacts artifacts;
  @Inject HeldMessages held;
  @Inject Bodies bodies;
  @Inject Locks locks;

  @Override
  public void handle(Received<Chunk> received) {
    UUID organizationId = received.organizationId();
    Address sender = received.sender();
    Chunk chunk = received.message();
    if (!directory.get().isCounterparty(organizationId, sender)) {
      throw new NotYet(sender + " is not a counterparty");
    }
    allowance.requireRoom(received, chunk.data().length);
    // Of two last chunks that arrive together, one must see the other.
    locks.acquire("transfer " + organizationId + chunk.transfer());
    byte[] sealed = bodies.seal(Bodies.Kind.CHUNK, chunk.data());
    chunks.add(
        organizationId, sender, chunk.transfer(), chunk.position(), sealed, received.arrivedAt());
    long stored = chunks.count(organizationId, sender, chunk.transfer());
    if (stored == chunk.count()) {
      chunk.requireRoomToJoin(Runtime.getRuntime().maxMemory());
      finish(organizationId, sender, chunk);
    } else if (stored > chunk.count()) {
      // The limits were checked against this chunk's count, so more must not be read.
      chunks.discard(organizationId, sender, chunk.transfer());
      LOG.warning(() -> "refused a transfer from " + sender + ": it has more chunks than it says");
    }
  }

  private void finish(UUID organizationId, Address sender, Chunk last) {
    // The chunk that is handled last may have been held, and so not be the last that came.
    Instant arrivedAt = chunks.lastArrival(organizationId, sender, last.transfer());
    Optional<byte[]> whole =
        last.join(
            chunks.take(organizationId, sender, last.transfer()).stream()
                .map(part -> bodies.open(Bodies.Kind.CHUNK, part))
                .toList());
    MessageName message = last.message();
    if (whole.isEmpty()) {
      LOG.warning(() -> "refused a transfer from " + sender + ": it does not match its hash");
    } else if (message == null) {
      byte[] sealed = bodies.seal(Bodies.Kind.ARTIFACT, whole.get());
      artifacts.add(organizationId, last.hash(), sender, sealed);
    } else {
      held.hold(
          HeldMessage.of(organizationId, sender, message, whole.get(), arrivedAt), sender.hex());
    }
  }
}
