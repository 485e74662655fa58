package org.baseline.messaging.inbox;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import org.baseline.messaging.broker.Queues;
import org.baseline.nats.QueueListener;
import org.baseline.nats.Verdict;

/** Receives the envelopes of all organizations on this node. */
@MessageDriven(
    activationConfig = {
      @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "baseline-nats"),
      @ActivationConfigProperty(propertyName = "queue", propertyValue = Queues.INBOX)
    })
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class InboxListener implements QueueListener {
  @Inject Inbox inbox;

  @Override
  public Verdict onMessage(String subject, byte[] payload, Instant storedAt) {
    return inbox.take(Queues.recipientOf(subject), payload, storedAt);
  }
}
