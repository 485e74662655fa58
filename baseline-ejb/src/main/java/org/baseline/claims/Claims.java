package org.baseline.claims;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.baseline.claims.attestation.Attestations;
import org.baseline.claims.engine.Budget;
import org.baseline.claims.engine.Engine;
import org.baseline.claims.engine.Evaluation;
import org.baseline.claims.model.Claim;
import org.baseline.claims.model.ClaimReader;
import org.baseline.claims.predicates.PredicateRegistry;
import org.baseline.jobs.Jobs;
import org.baseline.platform.CamelCase;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Locks;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Takes claims in. A short evaluation is done at once, and one that proves long is queued. */
@ApplicationScoped
public class Claims {
  private static final int REQUESTS_AT_ONCE = 100;
  private static final Duration TIME_AT_ONCE = Duration.ofSeconds(10);

  @Inject Engine engine;
  @Inject ClaimRepository claims;
  @Inject VerificationObjects objects;
  @Inject Attestations attestations;
  @Inject Jobs jobs;
  @Inject Locks locks;
  @Inject Transactions transactions;

  /** The answer to a submission. */
  @CamelCase
  @Schema(name = "ClaimReceipt")
  record Receipt(String claimId, @Nullable String voId, ClaimStatus status) {
    static Receipt of(Claim claim, StoredClaim stored) {
      return new Receipt(claim.claimId(), stored.voId(), stored.status());
    }
  }

  void checkSettings(@Observes NodeStarting starting) {
    Setting.CLAIMS_MAX_QUEUED.positive();
  }

  /** A claim that has its object is not evaluated again unless that is asked for. */
  Receipt submit(UUID organizationId, JsonNode submission, boolean again) {
    Claim claim = ClaimReader.read(submission, PredicateRegistry.CURRENT, engine.chains());
    Optional<StoredClaim> known =
        claims
            .find(organizationId, claim.claimId())
            .filter(stored -> stored.isUnderWay() || (stored.voId() != null && !again));
    if (known.isPresent()) {
      Optional.ofNullable(known.get().voId())
          .ifPresent(voId -> attestations.ask(organizationId, voId));
      return Receipt.of(claim, known.get());
    }
    try {
      var budget = new Budget(REQUESTS_AT_ONCE, TIME_AT_ONCE);
      return complete(organizationId, engine.evaluate(claim, PredicateRegistry.CURRENT, budget));
    } catch (Refusal refusal) {
      if (refusal.code() != ErrorCode.CONSTRUCTION_TIMEOUT) {
        throw refusal;
      }
      return transactions.inNewTransaction(() -> queue(organizationId, claim));
    }
  }

  /** Stores the result and asks the validators, both or neither. */
  Receipt complete(UUID organizationId, Evaluation evaluation) {
    return transactions.inNewTransaction(
        () -> {
          StoredClaim stored = keep(organizationId, evaluation);
          attestations.ask(organizationId, evaluation.finding().voId());
          return Receipt.of(evaluation.finding().claim(), stored);
        });
  }

  /** Stores the result, in the caller's transaction. */
  public StoredClaim keep(UUID organizationId, Evaluation evaluation) {
    StoredClaim stored = lock(organizationId, evaluation.finding().claim());
    stored.complete(objects.add(organizationId, evaluation).voId());
    return stored;
  }

  StoredClaim get(UUID organizationId, String claimId) {
    return claims
        .find(organizationId, claimId.toLowerCase(Locale.ROOT))
        .orElseThrow(() -> new Refusal(ErrorCode.CLAIM_NOT_FOUND, "there is no claim " + claimId));
  }

  /** Changes a claim, unless its evaluation has ended meanwhile; says whether it did. */
  boolean whileUnderWay(UUID organizationId, Claim claim, Consumer<StoredClaim> change) {
    return transactions.inNewTransaction(
        () -> {
          StoredClaim stored = lock(organizationId, claim);
          boolean underWay = stored.isUnderWay();
          if (underWay) {
            change.accept(stored);
          }
          return underWay;
        });
  }

  private Receipt queue(UUID organizationId, Claim claim) {
    locks.acquire("claim queue " + organizationId);
    int most = Setting.CLAIMS_MAX_QUEUED.positive();
    if (claims.countUnderWay(organizationId) >= most) {
      throw new Refusal(
          ErrorCode.TOO_MANY_REQUESTS,
          "an organization may have " + most + " claims in the queue; try again later");
    }
    StoredClaim stored = lock(organizationId, claim);
    stored.queue();
    jobs.submit(new QueuedEvaluator.Evaluate(organizationId, claim, 1));
    return Receipt.of(claim, stored);
  }

  private StoredClaim lock(UUID organizationId, Claim claim) {
    locks.acquire("claim " + organizationId + " " + claim.claimId());
    return claims
        .find(organizationId, claim.claimId())
        .orElseGet(
            () -> claims.add(new StoredClaim(organizationId, claim.claimId(), Json.write(claim))));
  }
}
