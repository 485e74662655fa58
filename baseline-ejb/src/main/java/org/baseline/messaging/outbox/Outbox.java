package org.baseline.messaging.outbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.messaging.Bodies;
import org.baseline.messaging.Message;
import org.baseline.messaging.envelope.Chunk;
import org.baseline.messaging.envelope.Envelope;
import org.baseline.messaging.envelope.MessageName;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Transactions;

/** Sends messages as part of the caller's transaction: if it commits, and only then. */
@ApplicationScoped
@Transactional
public class Outbox {
  @Inject OutgoingMessages messages;
  @Inject MessageRelay relay;
  @Inject Transactions transactions;
  @Inject Bodies bodies;
  @Inject PartnerFormats formats;

  /** Refuses a type of message that the recipient's node does not know. */
  public void send(UUID organizationId, Address recipient, Message message) {
    var route = new Route(organizationId, recipient);
    MessageName name = MessageName.of(message.getClass());
    formats.require(organizationId, recipient, message.getClass());
    byte[] body = Json.MAPPER.writeValueAsBytes(message);
    if (body.length > Envelope.MAX_BODY_BYTES) {
      Chunk.split(body, name).forEach(chunk -> send(organizationId, recipient, chunk));
    } else {
      byte[] sealed = bodies.seal(Bodies.Kind.MESSAGE, body);
      add(new OutgoingMessage(UUID.randomUUID(), route, name.toString(), sealed));
    }
  }

  public void add(OutgoingMessage message) {
    messages.add(message);
    transactions.afterCommit(() -> relay.relay(message));
  }
}
