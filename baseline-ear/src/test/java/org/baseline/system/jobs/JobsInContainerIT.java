package org.baseline.system.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Waiting.eventually;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Status;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.baseline.jobs.FastJobListener;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.jobs.Lane;
import org.baseline.platform.Readiness;
import org.baseline.system.support.ContainerArchive;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs inside Payara Micro, where it can hold a JTA transaction open and watch a bean. */
@ExtendWith(ArquillianExtension.class)
@Tag("slow")
public class JobsInContainerIT {
  @JobType(name = "errand", lane = Lane.FAST)
  public record Errand(String name) implements Job {
    @Override
    public @Nullable UUID organizationId() {
      return null;
    }
  }

  public record Run(String errand, boolean byMessageDrivenBean, boolean inTransaction) {}

  @ApplicationScoped
  public static class Runner implements JobHandler<Errand> {
    private final List<Run> runs = new CopyOnWriteArrayList<>();

    @Resource TransactionSynchronizationRegistry transactions;

    @Override
    public void handle(Errand errand) {
      boolean byBean =
          StackWalker.getInstance()
              .walk(
                  frames ->
                      frames.anyMatch(
                          frame -> frame.getClassName().equals(FastJobListener.class.getName())));
      boolean inTransaction = transactions.getTransactionStatus() != Status.STATUS_NO_TRANSACTION;
      runs.add(new Run(errand.name(), byBean, inTransaction));
    }

    public List<Run> runs() {
      return runs;
    }
  }

  @Inject Jobs jobs;
  @Inject Runner runner;
  @Inject Readiness readiness;
  @Inject UserTransaction transaction;

  @Deployment
  public static WebArchive node() throws Exception {
    return ContainerArchive.with(JobsInContainerIT.class);
  }

  @Test
  void jobReachesTheBeanOnlyIfItsTransactionCommits() throws Exception {
    eventually(() -> assertThat(readiness.obstacle()).isEmpty());

    transaction.begin();
    jobs.submit(new Errand("rolled back"));
    transaction.rollback();
    // Two later jobs, one after the other, give the first every chance to come through.
    commitAndAwait("committed");
    commitAndAwait("committed later");

    assertThat(runner.runs())
        .containsExactly(
            new Run("committed", true, false), new Run("committed later", true, false));
  }

  private void commitAndAwait(String name) throws Exception {
    transaction.begin();
    jobs.submit(new Errand(name));
    transaction.commit();
    eventually(() -> assertThat(runner.runs()).extracting(Run::errand).contains(name));
  }
}
