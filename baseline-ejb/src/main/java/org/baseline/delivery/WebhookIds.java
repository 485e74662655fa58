package org.baseline.delivery;

import java.util.UUID;
import org.baseline.platform.Sha256;
import org.baseline.workflow.execution.RecordAgreed;
import org.baseline.workflow.query.StatusReleased;

/**
 * The ids by which systems tell a repeated call from a new one. They follow from the record, so
 * what is delivered again after a restore has the id that it had.
 *
 * @param overturnedBefore how many records have stood at this position before this one
 */
record WebhookIds(UUID instanceId, int position, String commitment, long overturnedBefore) {
  static WebhookIds of(RecordAgreed record, long overturnedBefore) {
    return new WebhookIds(
        record.instanceId(), record.position(), record.commitment(), overturnedBefore);
  }

  /** A step that was overturned can leave its instance overdue at the same position again. */
  static UUID ofStatus(UUID systemId, StatusReleased event, long overturnedAfter) {
    return Sha256.uuid(
        systemId,
        "%s/%d/%d/%s"
            .formatted(event.instanceId(), event.position(), overturnedAfter, event.status()));
  }

  UUID agreed(UUID systemId) {
    return Sha256.uuid(systemId, overturnedBefore == 0 ? place() : occurrence());
  }

  UUID overturned(UUID systemId) {
    return Sha256.uuid(systemId, occurrence() + "/overturned");
  }

  private String place() {
    return instanceId + "/" + position;
  }

  /** The commitment alone would not do: a reorg can bring an overturned record back. */
  private String occurrence() {
    return place() + "/" + overturnedBefore + "/" + commitment;
  }
}
