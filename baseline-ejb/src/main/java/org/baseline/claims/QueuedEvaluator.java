package org.baseline.claims;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.UUID;
import org.baseline.claims.engine.Budget;
import org.baseline.claims.engine.Engine;
import org.baseline.claims.model.Claim;
import org.baseline.claims.predicates.PredicateRegistry;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.jobs.Lane;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/** Evaluates the claims that take too long for a request to wait. */
@ApplicationScoped
class QueuedEvaluator implements JobHandler<QueuedEvaluator.Evaluate> {
  /** An RPC that lacks old state fails for ever, so the submitter hears of it soon. */
  private static final int ATTEMPTS = 3;

  @JobType(name = "claims.evaluate", lane = Lane.EXTERNAL)
  record Evaluate(UUID organizationId, Claim claim, int attempt) implements Job {}

  @Inject Engine engine;
  @Inject Claims claims;
  @Inject Jobs jobs;

  @Override
  public void handle(Evaluate job) {
    engine.inTurn(
        budget -> {
          if (claims.whileUnderWay(job.organizationId(), job.claim(), StoredClaim::begin)) {
            evaluate(job, budget);
          }
        });
  }

  @Override
  public void gaveUp(Evaluate job, String reason) {
    claims.whileUnderWay(
        job.organizationId(),
        job.claim(),
        stored -> stored.fail(ErrorCode.EVALUATION_FAILED, reason));
  }

  private void evaluate(Evaluate job, Budget budget) {
    try {
      claims.complete(
          job.organizationId(), engine.evaluate(job.claim(), PredicateRegistry.CURRENT, budget));
    } catch (Refusal refusal) {
      claims.whileUnderWay(
          job.organizationId(),
          job.claim(),
          stored -> {
            if (refusal.code() == ErrorCode.EVIDENCE_RETRIEVAL_FAILED && job.attempt() < ATTEMPTS) {
              stored.queue();
              jobs.submit(
                  new Evaluate(job.organizationId(), job.claim(), job.attempt() + 1),
                  Duration.ofSeconds(job.attempt()));
            } else {
              stored.fail(refusal.code(), refusal.reason());
            }
          });
    }
  }
}
