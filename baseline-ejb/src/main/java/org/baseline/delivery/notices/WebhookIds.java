package org.baseline.delivery.notices;

import java.util.UUID;
import org.baseline.platform.Sha256;
import org.baseline.receivable.ReceivableChanged;
import org.baseline.receivable.ReceivableView;
import org.baseline.workflow.execution.RecordAgreed;
import org.baseline.workflow.execution.RecordProgressed;
import org.baseline.workflow.query.StatusReleased;

/**
 * The ids by which systems tell a repeated call from a new one. They follow from the record, so
 * what is delivered again after a restore has the id that it had.
 *
 * @param overturnedBefore how many records have stood at this position before this one
 */
public record WebhookIds(UUID instanceId, int position, String commitment, long overturnedBefore) {
  public static WebhookIds of(RecordAgreed record, long overturnedBefore) {
    return new WebhookIds(
        record.instanceId(), record.position(), record.commitment(), overturnedBefore);
  }

  /** A step that was overturned can leave its instance overdue at the same position again. */
  public static UUID ofStatus(UUID systemId, StatusReleased event, long overturnedAfter) {
    return Sha256.uuid(
        systemId,
        "%s/%d/%d/%s"
            .formatted(event.instanceId(), event.position(), overturnedAfter, event.status()));
  }

  /**
   * A last step that is overturned can be replaced by one that ends the instance in the same way.
   */
  public static UUID ofMilestone(
      UUID systemId, StatusReleased event, long overturnedAt, long overturnedAfter) {
    return Sha256.uuid(
        systemId, ofStatus(systemId, event, overturnedAfter) + "/milestone/" + overturnedAt);
  }

  /** Each attempt is approved or rejected on its own. */
  public static UUID ofProposal(UUID systemId, RecordProgressed proposal) {
    return Sha256.uuid(
        systemId,
        "%s/%d/%s".formatted(proposal.executionId(), proposal.attempt(), proposal.stage()));
  }

  /** A reorg can bring a holder back, and after a restore a serial can come with other news. */
  public static UUID ofReceivable(UUID systemId, ReceivableChanged change) {
    ReceivableView token = change.receivable();
    return Sha256.uuid(
        systemId,
        "%s/%d/%s/%s/%s"
            .formatted(
                token.issuer(), change.serial(), token.status(), token.holder(), token.block()));
  }

  public UUID agreed(UUID systemId) {
    return Sha256.uuid(systemId, overturnedBefore == 0 ? place() : occurrence());
  }

  public UUID finalized(UUID systemId) {
    return Sha256.uuid(systemId, occurrence() + "/final");
  }

  public UUID corrected(UUID systemId) {
    return Sha256.uuid(systemId, occurrence() + "/corrected");
  }

  public UUID overturned(UUID systemId) {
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
