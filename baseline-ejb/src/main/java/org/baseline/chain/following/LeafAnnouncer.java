package org.baseline.chain.following;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** Fires {@link LeafChanged} from a job, so that a failing observer cannot stop the follower. */
@ApplicationScoped
class LeafAnnouncer implements JobHandler<LeafAnnouncer.News> {
  @JobType(name = "leaf-changed")
  record News(Address shield, List<Fr> commitments) implements Job {
    @Override
    public @Nullable UUID organizationId() {
      return null;
    }
  }

  @Inject Event<LeafChanged> changed;
  @Inject Transactions transactions;
  @Inject Jobs jobs;

  /** When a batch fails each leaf gets a job of its own, to be retried and reported alone. */
  @Override
  public void handle(News news) {
    try {
      changed.fire(new LeafChanged(news.shield(), news.commitments()));
    } catch (RuntimeException failure) {
      if (news.commitments().size() == 1) {
        throw failure;
      }
      transactions.inNewTransaction(
          () ->
              news.commitments()
                  .forEach(leaf -> jobs.submit(new News(news.shield(), List.of(leaf)))));
    }
  }
}
