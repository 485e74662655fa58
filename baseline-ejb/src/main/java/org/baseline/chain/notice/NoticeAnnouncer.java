package org.baseline.chain.notice;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** Fires {@link NoticeChanged} from a job, so that a failing observer cannot stop the follower. */
@ApplicationScoped
public class NoticeAnnouncer implements JobHandler<NoticeAnnouncer.News> {
  @JobType(name = "notice-changed")
  public record News(Address shield, Fr signersDigest) implements Job {
    @Override
    public @Nullable UUID organizationId() {
      return null;
    }
  }

  @Inject Event<NoticeChanged> changed;
  @Inject Notices notices;

  @Override
  public void handle(News news) {
    notices.awaitThoseWhoAsked(news.shield(), news.signersDigest());
    changed.fire(new NoticeChanged(news.shield(), news.signersDigest()));
  }
}
