package org.baseline.delivery;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Owned;
import org.jspecify.annotations.Nullable;

/**
 * A notice of a record that one system has yet to take. Its id is the {@code webhook-id} of every
 * attempt.
 */
@Entity
@Table(name = "deliveries")
public class PendingDelivery extends Owned {
  /** The records of one instance for one system, which go strictly one after another. */
  record Line(UUID organizationId, UUID systemId, UUID instanceId) {}

  @Column(name = "system_id")
  private UUID systemId;

  @Column(name = "instance_id")
  private UUID instanceId;

  private int position;

  /** Its place in the line. */
  private int turn;

  private byte[] payload;
  private int failures;

  @Column(name = "busy_until")
  private @Nullable Instant busyUntil;

  protected PendingDelivery() {}

  PendingDelivery(UUID id, Line line, int turn, int position, byte[] sealedPayload) {
    super(line.organizationId(), id);
    this.systemId = line.systemId();
    this.instanceId = line.instanceId();
    this.turn = turn;
    this.position = position;
    this.payload = sealedPayload;
  }

  /**
   * Reserves the delivery for one attempt, or says false. A job can run twice, and the slower of
   * two attempts could otherwise arrive after the next record.
   */
  boolean reserveFor(Duration time) {
    if (busyUntil != null && busyUntil.isAfter(now())) {
      return false;
    }
    busyUntil = now().plus(time);
    return true;
  }

  /** Returns the pause before the next attempt. When none is left, a replay will start afresh. */
  Optional<Duration> fail(List<Duration> pauses) {
    busyUntil = null;
    Optional<Duration> pause = pauses.stream().skip(failures).findFirst();
    failures = pause.isPresent() ? failures + 1 : 0;
    return pause;
  }

  Line line() {
    return new Line(organizationId(), systemId, instanceId);
  }

  int turn() {
    return turn;
  }

  int position() {
    return position;
  }

  byte[] sealedPayload() {
    return payload;
  }
}
