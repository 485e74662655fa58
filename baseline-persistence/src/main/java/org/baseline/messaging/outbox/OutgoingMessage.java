package org.baseline.messaging.outbox;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;

/** A message that the recipient's broker has not yet taken. */
@Entity
@Table(name = "outbox")
public class OutgoingMessage {
  @Id private UUID id;

  @Column(name = "organization_id")
  private UUID organizationId;

  private Address recipient;
  private String type;
  private byte[] body;

  @Column(name = "sent_at")
  private Instant sentAt;

  protected OutgoingMessage() {}

  public OutgoingMessage(UUID id, Route route, String type, byte[] sealedBody) {
    this.id = id;
    this.organizationId = route.organizationId();
    this.recipient = route.recipient();
    this.type = type;
    this.body = sealedBody;
    this.sentAt = Instant.now();
  }

  public UUID id() {
    return id;
  }

  public Route route() {
    return new Route(organizationId, recipient);
  }

  public String type() {
    return type;
  }

  public byte[] sealedBody() {
    return body;
  }

  Instant sentAt() {
    return sentAt;
  }
}
