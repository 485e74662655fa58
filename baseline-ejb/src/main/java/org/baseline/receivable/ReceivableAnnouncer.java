package org.baseline.receivable;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;

/** Tells the contexts further down of each change of a receivable, once. */
@ApplicationScoped
class ReceivableAnnouncer {
  @Inject Event<ReceivableChanged> changes;

  /** For a caller that holds the instance's lock. */
  void tellAnyNews(Receivable receivable) {
    if (receivable.takeNews()) {
      changes.fire(
          new ReceivableChanged(
              receivable.organizationId(), receivable.timesTold(), ReceivableView.of(receivable)));
    }
  }
}
