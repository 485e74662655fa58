package org.baseline.workflow.protocol;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.SeenLeaf;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.FileReference;
import tools.jackson.databind.JsonNode;

/**
 * The rest of a view, which few inputs need and a long history makes large. Each method only reads,
 * and gives the same answer throughout one decision.
 */
public interface Lookups {
  /** Of any instance of this organization, since ids are unique among them all. */
  Optional<Execution> execution(ExecutionId id);

  Optional<Execution> latestAgreed(int step);

  Optional<Execution> agreedLeadingTo(Fr state);

  /** The agreed executions beyond a position, in order. */
  List<Execution> agreedAfter(int position);

  /** The attempts that are kept for positions beyond this one, in the order of their keeping. */
  List<SignedAttempt> signedAfter(int position);

  Optional<SeenLeaf> leaf(Fr state);

  /** A queued record that follows from others, made anew from what is agreed by now. */
  Optional<JsonNode> revisionOf(ExecutionId id);

  /** When this organization asked to catch up after a restore, while it still takes answers. */
  Optional<Instant> catchUpAskedAt();

  boolean wasOpenedAfterDeprecation();

  /** Why this organization will not take a first step with the parties that the charter names. */
  Optional<String> objectionToCharter();

  /** The records of other instances that this one uses, by their names in the workflow. */
  Map<String, JsonNode> usedRecords();

  /**
   * Whether a record with this {@link Content#claims claim} is agreed in any instance, or is signed
   * by us in another where it could still reach the chain. No other instance gets an answer for the
   * same claim until this decision is stored.
   */
  boolean isClaimed(String claim);

  /**
   * The files that its record names and this organization lacks. For a record that is still queued,
   * any upload will do; after that, only bytes that its proposer has shown to have.
   */
  List<FileReference> missingFiles(Execution execution);

  /** The proposed and the agreed executions that have missing files. */
  List<Execution> awaitingFiles();

  /** The newest version of the protocol that a partner is known to speak. */
  int protocolOf(Address partner);
}
