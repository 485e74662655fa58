package org.baseline.messaging;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.baseline.jobs.StoredJob;
import org.baseline.messaging.outbox.OutgoingMessage;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/** A message or job that failed for good, kept so that it can be replayed. */
@Entity
@Table(name = "dead_letters")
public class DeadLetter {
  private static final int MAX_REASON_LENGTH = 2000;

  /** What it was that failed. */
  public enum Kind {
    JOB,
    INCOMING,
    OUTGOING
  }

  @Id private UUID id;

  @Column(name = "organization_id")
  private @Nullable UUID organizationId;

  private @Nullable String account;

  @Enumerated(EnumType.STRING)
  private Kind kind;

  private String type;
  private @Nullable Address peer;
  private String reason;
  private byte[] body;

  @Column(name = "created_at")
  private Instant createdAt;

  protected DeadLetter() {}

  private DeadLetter(UUID id, Kind kind, String type, byte[] sealedBody, String reason) {
    this.id = id;
    this.kind = kind;
    this.type = type;
    this.body = sealedBody;
    // A reason may quote a peer, and PostgreSQL cannot store a NUL.
    this.reason =
        reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH)).replace('\0', ' ');
    this.createdAt = Instant.now();
  }

  public static DeadLetter of(StoredJob job, String reason) {
    return of(job, Kind.JOB, job.type(), reason);
  }

  /** For work that failed outside of any job, and that this job takes up again. */
  static DeadLetter ofJob(UUID organizationId, String type, byte[] sealedBody, String reason) {
    var letter = new DeadLetter(UUID.randomUUID(), Kind.JOB, type, sealedBody, reason);
    letter.organizationId = organizationId;
    return letter;
  }

  /** The job is the one that held the message. */
  public static DeadLetter incoming(
      StoredJob job, Address sender, String messageType, String reason) {
    DeadLetter letter = of(job, Kind.INCOMING, messageType, reason);
    letter.peer = sender;
    return letter;
  }

  /** It keeps the message's id, so a replay of one that did arrive is known for a duplicate. */
  static DeadLetter outgoing(OutgoingMessage message, String reason) {
    var letter =
        new DeadLetter(message.id(), Kind.OUTGOING, message.type(), message.sealedBody(), reason);
    letter.organizationId = message.route().organizationId();
    letter.peer = message.route().recipient();
    return letter;
  }

  private static DeadLetter of(StoredJob job, Kind kind, String type, String reason) {
    var letter = new DeadLetter(job.id(), kind, type, job.sealedBody(), reason);
    letter.organizationId = job.organizationId();
    letter.account = job.account();
    return letter;
  }

  public UUID id() {
    return id;
  }

  public Kind kind() {
    return kind;
  }

  public String type() {
    return type;
  }

  public @Nullable Address peer() {
    return peer;
  }

  public String reason() {
    return reason;
  }

  public Instant createdAt() {
    return createdAt;
  }

  @Nullable UUID organizationId() {
    return organizationId;
  }

  @Nullable String account() {
    return account;
  }

  byte[] sealedBody() {
    return body;
  }
}
