package org.baseline.jobs;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A job that is not done yet. Only its id crosses the broker. */
@Entity
@Table(name = "jobs")
public class StoredJob {
  private static final int MAX_WAITS = 3000;
  private static final int MAX_FAILURES = 14;
  private static final long LONGEST_PAUSE_MILLIS = 30_000;

  @Id private UUID id;

  @Column(name = "organization_id")
  private @Nullable UUID organizationId;

  private @Nullable String account;
  private String type;

  @Enumerated(EnumType.STRING)
  private Lane lane;

  private byte[] body;

  @Column(name = "due_at")
  private Instant dueAt;

  @Column(name = "queued_at")
  private @Nullable Instant queuedAt;

  private int waits;
  private int failures;

  protected StoredJob() {}

  StoredJob(
      @Nullable UUID organizationId,
      @Nullable String account,
      String type,
      Lane lane,
      byte[] sealedBody,
      Duration delay) {
    this.id = UUID.randomUUID();
    this.organizationId = organizationId;
    this.account = account;
    this.type = type;
    this.lane = lane;
    this.body = sealedBody;
    this.dueAt = Instant.now().plus(delay);
  }

  void queued() {
    queuedAt = Instant.now();
  }

  /** Puts the job off because it came too early; empty after about a day of that. */
  Optional<Duration> waitLonger() {
    return waits < MAX_WAITS ? putOff(50 * Math.pow(1.5, waits++)) : Optional.empty();
  }

  /** Puts the job off because it failed; empty after about four minutes of that. */
  Optional<Duration> retryAfterFailure() {
    return failures < MAX_FAILURES ? putOff(200 * Math.pow(2, failures++)) : Optional.empty();
  }

  private Optional<Duration> putOff(double millis) {
    var pause = Duration.ofMillis((long) Math.min(millis, LONGEST_PAUSE_MILLIS));
    dueAt = Instant.now().plus(pause);
    queuedAt = null;
    return Optional.of(pause);
  }

  public UUID id() {
    return id;
  }

  public @Nullable UUID organizationId() {
    return organizationId;
  }

  public @Nullable String account() {
    return account;
  }

  public String type() {
    return type;
  }

  Lane lane() {
    return lane;
  }

  public byte[] sealedBody() {
    return body;
  }
}
