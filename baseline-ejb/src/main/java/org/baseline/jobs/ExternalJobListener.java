package org.baseline.jobs;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import org.baseline.nats.QueueListener;
import org.baseline.nats.Verdict;

/** Receives the jobs of {@link Lane#EXTERNAL}. */
@MessageDriven(
    activationConfig = {
      @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "baseline-nats"),
      @ActivationConfigProperty(propertyName = "queue", propertyValue = "external")
    })
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ExternalJobListener implements QueueListener {
  @Inject JobRunner runner;

  @Override
  public Verdict onMessage(String subject, byte[] payload, Instant storedAt) {
    return runner.run(payload);
  }
}
