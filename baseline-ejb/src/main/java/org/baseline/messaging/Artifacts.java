package org.baseline.messaging;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.baseline.messaging.envelope.Chunk;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/** Large, unchanging things such as proving keys, known by the SHA-256 of their content. */
@ApplicationScoped
@Transactional
public class Artifacts {
  @Inject StoredArtifacts artifacts;
  @Inject Outbox outbox;
  @Inject Bodies bodies;

  /** Returns the hash, in hexadecimal. */
  public String store(UUID organizationId, byte[] content) {
    return store(organizationId, content, null);
  }

  /** The same for what was made at a counterparty's request, and counts towards its quota. */
  public String store(UUID organizationId, byte[] content, @Nullable Address asker) {
    String hash = Sha256.hex(content);
    artifacts.add(organizationId, hash, asker, bodies.seal(Bodies.Kind.ARTIFACT, content));
    return hash;
  }

  public Optional<byte[]> read(UUID organizationId, String hash) {
    return artifacts
        .find(organizationId, hash)
        .map(body -> bodies.open(Bodies.Kind.ARTIFACT, body));
  }

  public boolean has(UUID organizationId, String hash) {
    return artifacts.has(organizationId, hash);
  }

  /** The recipient has it once all its chunks are there, if it counts us as a counterparty. */
  public void send(UUID organizationId, Address recipient, String hash) {
    byte[] content =
        read(organizationId, hash).orElseThrow(() -> Refusal.notFound("artifact", hash));
    Chunk.split(content, null).forEach(chunk -> outbox.send(organizationId, recipient, chunk));
  }
}
