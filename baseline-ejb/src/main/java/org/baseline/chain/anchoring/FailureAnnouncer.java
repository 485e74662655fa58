package org.baseline.chain.anchoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.platform.Transactions;

/** Fires {@link AnchorFailed} from a job, so that a failing observer cannot stop the anchoring. */
@ApplicationScoped
class FailureAnnouncer implements JobHandler<FailureAnnouncer.News> {
  @JobType(name = "anchor-failed")
  record News(UUID organizationId, UUID reference, String reason) implements Job {}

  @Inject Event<AnchorFailed> failed;
  @Inject Transactions transactions;

  @Override
  public void handle(News news) {
    transactions.inNewTransaction(
        () ->
            failed.fire(new AnchorFailed(news.organizationId(), news.reference(), news.reason())));
  }
}
