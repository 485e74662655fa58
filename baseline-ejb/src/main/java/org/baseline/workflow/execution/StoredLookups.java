package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.chain.following.Leaves;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;
import org.baseline.registry.Workgroup;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.protocol.Lookups;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.SeenLeaf;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.workflow.recovery.RecapRequests;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.FileReference;
import tools.jackson.databind.JsonNode;

/** Answers the protocol's questions from the database. */
@ApplicationScoped
class StoredLookups {
  private static final Duration TIME_TO_ANSWER_A_CATCH_UP = Duration.ofDays(7);
  private static final Duration TIME_TO_HEAR_OF_DEPRECATION = Duration.ofHours(1);

  @Inject ExecutionRepository executions;
  @Inject SignedAttemptRepository signed;
  @Inject WorkflowRepository workflows;
  @Inject RecapRequests recapRequests;
  @Inject Leaves leaves;
  @Inject Reviser reviser;
  @Inject PartnerFormats formats;
  @Inject Castings castings;
  @Inject UsedRecords used;
  @Inject ExecutionFiles files;
  @Inject Locks locks;
  @Inject Clock clock;

  /** When the organization asked to catch up after a restore, while it still takes answers. */
  Optional<Instant> catchUpAskedAt(Workgroup workgroup) {
    Instant earliest = clock.instant().minus(TIME_TO_ANSWER_A_CATCH_UP);
    return recapRequests.lastAskedAfter(workgroup, workgroup.ownAddress(), earliest);
  }

  Lookups of(LockedInstance locked) {
    StoredInstance instance = locked.instance();
    UUID organizationId = locked.organizationId();
    return new Lookups() {
      @Override
      public Optional<Execution> execution(ExecutionId id) {
        return executions.find(organizationId, id);
      }

      @Override
      public Optional<Execution> latestAgreed(int step) {
        return executions.latestAgreed(instance, step);
      }

      @Override
      public Optional<Execution> agreedLeadingTo(Fr state) {
        return executions.agreedLeadingTo(instance, state);
      }

      @Override
      public List<Execution> agreedAfter(int position) {
        return executions.agreedAfter(instance, position);
      }

      @Override
      public List<SignedAttempt> signedAfter(int position) {
        return signed.after(instance, position);
      }

      @Override
      public Optional<SeenLeaf> leaf(Fr state) {
        return leaves
            .find(locked.workflow().contracts().shield(), instance.state().signersDigest(), state)
            .map(leaf -> new SeenLeaf(leaf.index(), leaf.txHash(), leaf.isFinal()));
      }

      @Override
      public Optional<JsonNode> revisionOf(ExecutionId id) {
        return reviser.revise(organizationId, id.value());
      }

      @Override
      public Optional<Instant> catchUpAskedAt() {
        return StoredLookups.this.catchUpAskedAt(locked.workgroup());
      }

      @Override
      public boolean wasOpenedAfterDeprecation() {
        return workflows
            .get(organizationId, instance.workflowId())
            .wasDeprecatedBefore(instance.createdAt().minus(TIME_TO_HEAR_OF_DEPRECATION));
      }

      @Override
      public Optional<String> objectionToCharter() {
        return instance.casting().flatMap(casting -> castings.objectionTo(casting, locked));
      }

      @Override
      public Map<String, JsonNode> usedRecords() {
        return used.of(instance);
      }

      @Override
      public boolean isClaimed(String claim) {
        locks.acquire("claim " + organizationId + " " + claim);
        return signed.isClaimed(instance, claim);
      }

      @Override
      public List<FileReference> missingFiles(Execution execution) {
        return files.missing(instance, execution);
      }

      @Override
      public List<Execution> awaitingFiles() {
        return files.awaiting(instance);
      }

      @Override
      public int protocolOf(Address partner) {
        return formats.protocolOf(organizationId, partner);
      }
    };
  }
}
