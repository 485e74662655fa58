package org.baseline.messaging.envelope;

import com.nimbusds.jose.jwk.ECKey;
import io.nats.client.Connection;
import io.nats.client.JetStreamApiException;
import io.nats.client.Nats;
import io.nats.client.api.StreamConfiguration;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.baseline.chain.contracts.RegistryEntry;
import org.baseline.messaging.broker.Queues;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.baseline.vault.OrganizationKeys;
import tools.jackson.databind.JsonNode;

/** The inbox of an organization that a test plays, and its means to send whatever it likes. */
public final class Mailbox implements AutoCloseable {
  private record Letter(String name, JsonNode body) {}

  private final OrganizationKeys keys;
  private final Connection broker;
  private final List<Letter> letters = new CopyOnWriteArrayList<>();

  public Mailbox(String brokerUrl, OrganizationKeys keys, Function<Address, ECKey> signingKeyOf)
      throws Exception {
    this.keys = keys;
    broker = Nats.connect(brokerUrl);
    String subject = Queues.inboxSubject(keys.address());
    broker
        .jetStreamManagement()
        .addStream(
            StreamConfiguration.builder().name(keys.address().hex()).subjects(subject).build());
    broker
        .jetStream()
        .subscribe(
            subject,
            broker.createDispatcher(),
            message -> file(message.getData(), signingKeyOf),
            true);
  }

  private void file(byte[] wire, Function<Address, ECKey> signingKeyOf) {
    Envelopes.Unverified opened =
        Envelopes.open(wire, keys.address(), keys.encryption(), Instant.now());
    Envelope envelope = opened.verify(signingKeyOf.apply(opened.claimedSender()));
    letters.add(new Letter(envelope.name().toString(), Json.MAPPER.readTree(envelope.body())));
  }

  /** The bodies of the messages so named, such as "BLINE/rejection", that mention the text. */
  public List<JsonNode> received(String name, Object mention) {
    return letters.stream()
        .filter(
            letter ->
                letter.name().equals(name) && letter.body().toString().contains(mention.toString()))
        .map(Letter::body)
        .toList();
  }

  /** Signed with this organization's key, whoever it claims to be from. */
  public byte[] seal(Address claimedSender, RegistryEntry recipient, String name, Object body) {
    var envelope =
        new Envelope(
            UUID.randomUUID(),
            claimedSender,
            recipient.address(),
            MessageName.parse(name),
            Instant.now(),
            Json.MAPPER.writeValueAsBytes(body));
    return Envelopes.seal(envelope, keys.signing(), recipient.encryption());
  }

  public void publish(Address recipient, byte[] wire) {
    try {
      broker.jetStream().publish(Queues.inboxSubject(recipient), wire);
    } catch (IOException | JetStreamApiException e) {
      throw new IllegalStateException("the broker did not take the envelope", e);
    }
  }

  public void send(RegistryEntry recipient, String name, Object body) {
    publish(recipient.address(), seal(keys.address(), recipient, name, body));
  }

  /** Returns the artifact's hash. */
  public String sendArtifact(RegistryEntry recipient, byte[] content) {
    Chunk.split(content, null).forEach(chunk -> send(recipient, "SYNC/chunk", chunk));
    return Sha256.hex(content);
  }

  @Override
  public void close() {
    try {
      broker.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
