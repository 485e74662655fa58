package org.baseline.claims.attestation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.UUID;
import org.baseline.claims.Claims;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Hashes;
import org.baseline.claims.engine.Budget;
import org.baseline.claims.engine.Engine;
import org.baseline.claims.engine.Evaluation;
import org.baseline.claims.engine.Source;
import org.baseline.claims.model.Claim;
import org.baseline.claims.model.ClaimReader;
import org.baseline.claims.model.EngineVersion;
import org.baseline.claims.model.Finding;
import org.baseline.claims.predicates.PredicateRegistry;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.vault.AttestationKeys;
import org.baseline.vault.ProtocolKeys;
import org.jspecify.annotations.Nullable;
import org.web3j.utils.Numeric;

/**
 * Replays another member's claim on evidence from our own RPC, and signs what comes of it. It takes
 * nothing but the claim from the asker. Where it cannot see the evidence it says nothing, since not
 * knowing is no reason to contest.
 */
@ApplicationScoped
class Validator implements JobHandler<Validator.Replay> {
  @JobType(name = "claims.replay", lane = Lane.EXTERNAL)
  record Replay(UUID organizationId, Address asker, ReplayRequest request) implements Job {}

  /** What a replay came to, in place of the object that was asked about. */
  private record Dissent(String voId, String reason) {}

  @Inject Engine engine;
  @Inject Claims claims;
  @Inject Attestations attestations;
  @Inject AttestationKeys attestationKeys;
  @Inject ProtocolKeys protocolKeys;
  @Inject Workgroups workgroups;
  @Inject Outbox outbox;
  @Inject Transactions transactions;
  @Inject Clock clock;

  @Override
  public void handle(Replay job) {
    ReplayRequest request = job.request();
    if (!attestations.terms(job.organizationId(), request.workgroupId()).attest()) {
      return;
    }
    EngineVersion version =
        PredicateRegistry.engine(request.engineVersion())
            .orElseThrow(
                () ->
                    Refusal.wrongState(
                        "this node lacks the engine version of the claim to replay"));
    Claim claim = ClaimReader.read(request.claim(), version, engine.chains());
    engine.inTurn(
        budget -> {
          try {
            awaitFinality(claim, request.chainId(), budget);
            replay(job, claim, version, budget);
          } catch (Refusal refusal) {
            if (refusal.code() == ErrorCode.EVIDENCE_RETRIEVAL_FAILED) {
              // Unlike a refusal, this has the job tried again for some minutes.
              throw new IllegalStateException(refusal.reason());
            }
            throw refusal;
          }
        });
  }

  private void awaitFinality(Claim claim, long chainId, Budget budget) {
    Source source = engine.source(claim, budget);
    if (source.chainId() != chainId) {
      throw Refusal.wrongState(
          "the chain %s is %s here, and %s for the asker"
              .formatted(claim.context().chain(), source.chainId(), chainId));
    }
    if (source.lastFinal() < claim.context().blockTo()) {
      throw new NotYet("block " + claim.context().blockTo() + " is not final here yet");
    }
  }

  private void replay(Replay job, Claim claim, EngineVersion version, Budget budget) {
    Evaluation evaluation;
    try {
      evaluation = engine.evaluate(claim, version, budget);
    } catch (Refusal refusal) {
      if (!isAboutTheClaim(refusal)) {
        throw refusal;
      }
      transactions.inNewTransaction(
          () -> answer(job, Map.of(), budget, new Dissent(Hashes.ZERO, refusal.reason())));
      return;
    }
    Finding finding = evaluation.finding();
    boolean agrees = finding.voId().equals(job.request().voId());
    Dissent dissent = agrees ? null : new Dissent(finding.voId(), finding.result().verdictText());
    transactions.inNewTransaction(
        () -> {
          claims.keep(job.organizationId(), evaluation);
          Attestation attestation = answer(job, finding.methodVersions(), budget, dissent);
          if (agrees) {
            attestations.record(job.organizationId(), attestation);
          }
        });
  }

  /** An RPC's servers may differ in how far they are, so "not final" says nothing of the claim. */
  private static boolean isAboutTheClaim(Refusal refusal) {
    return refusal.code().isAskersFault()
        && refusal.problems().stream()
            .noneMatch(problem -> Evaluation.FINALITY_RULE.equals(problem.rule()));
  }

  private Attestation answer(
      Replay job, Map<String, String> methods, Budget budget, @Nullable Dissent dissent) {
    UUID organizationId = job.organizationId();
    ReplayRequest request = job.request();
    Workgroup workgroup =
        workgroups.sharedWith(
            organizationId, request.workgroupId(), job.asker(), request.rosterVersion());
    String validatorId = attestationKeys.publicKey(organizationId);
    Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    String replayedVoId = dissent == null ? null : dissent.voId();
    String reason = dissent == null ? null : dissent.reason();
    CanonicalEncoding message =
        Signatures.message(request.voId(), validatorId, now, replayedVoId, reason);
    var attestation =
        new Attestation(
            message.id(),
            request.voId(),
            validatorId,
            workgroup.ownAddress(),
            workgroup.roster().nameOf(workgroup.ownAddress()),
            Signatures.endorse(validatorId, protocolKeys.of(organizationId).identity()),
            request.engineVersion(),
            methods,
            now,
            budget.spent().toMillis(),
            replayedVoId,
            reason,
            Numeric.toHexString(attestationKeys.sign(organizationId, message.bytes())));
    outbox.send(
        organizationId,
        job.asker(),
        new ReplayVerdict(workgroup.id(), workgroup.rosterVersionToSend(), attestation));
    return attestation;
  }
}
