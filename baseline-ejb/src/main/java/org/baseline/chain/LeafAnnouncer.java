package org.baseline.chain;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.messaging.Job;
import org.baseline.messaging.JobHandler;
import org.baseline.messaging.JobType;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** Fires {@link LeafChanged} from a job, so that a failing observer cannot stop the follower. */
@ApplicationScoped
class LeafAnnouncer implements JobHandler<LeafAnnouncer.News> {
  @JobType(name = "leaf-changed")
  record News(Address shield, Fr commitment) implements Job {
    @Override
    public @Nullable UUID organizationId() {
      return null;
    }
  }

  @Inject Event<LeafChanged> changed;
  @Inject Transactions transactions;

  @Override
  public void handle(News news) {
    transactions.run(() -> changed.fire(new LeafChanged(news.shield(), news.commitment())));
  }
}
