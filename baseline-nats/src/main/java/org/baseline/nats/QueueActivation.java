package org.baseline.nats;

import jakarta.resource.spi.ActivationSpec;
import jakarta.resource.spi.InvalidPropertyException;
import jakarta.resource.spi.ResourceAdapter;
import org.jspecify.annotations.Nullable;

/** Names the queue that a message-driven bean serves. */
public class QueueActivation implements ActivationSpec {
  private @Nullable ResourceAdapter adapter;

  private String queue = "";

  public String getQueue() {
    return queue;
  }

  public void setQueue(String queue) {
    this.queue = queue;
  }

  @Override
  public void validate() throws InvalidPropertyException {
    if (queue.isBlank()) {
      throw new InvalidPropertyException("the activation property 'queue' is required");
    }
  }

  @Override
  public @Nullable ResourceAdapter getResourceAdapter() {
    return adapter;
  }

  @Override
  public void setResourceAdapter(ResourceAdapter adapter) {
    this.adapter = adapter;
  }
}
