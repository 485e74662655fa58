package org.baseline.simulator;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.Lookups;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.SeenLeaf;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.FileReference;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a simulated party keeps through a crash, and what a backup holds. */
final class Database implements Lookups {
  /** Steps that wait to be anchored. */
  record AnchorRequest(ExecutionId id, List<ShieldModel.Step> steps, Instant madeAt) {}

  final Map<ExecutionId, Execution> executions = new LinkedHashMap<>();
  final List<SignedAttempt> signed = new ArrayList<>();
  final List<AnchorRequest> anchorRequests = new ArrayList<>();

  /** Jobs that read the Shield's head, each with the leaves that it is about. */
  final List<List<Fr>> shieldReads = new ArrayList<>();

  /** Inputs that came early, and are tried again. */
  final List<Input> held = new ArrayList<>();

  /** The hashes of the files that it holds. A record names one under {@code file}. */
  final Set<String> files = new HashSet<>();

  final Set<Integer> firstProtocolPartners = new HashSet<>();

  /** What it has signed in other instances. */
  final Set<String> claimedElsewhere = new HashSet<>();

  /** Whether its user was told that the instance is being terminated, having asked for that. */
  boolean hasLeft;

  /** Whether its chain connector is to see to it that the Shield has a notice. */
  boolean wantsNotice;

  Optional<ShieldModel.Notice> notice = Optional.empty();
  Map<Fr, SeenLeaf> leaves = Map.of();
  @Nullable Instance instance;
  @Nullable Instant catchUpAskedAt;

  Database copy() {
    var copy = new Database();
    copy.executions.putAll(executions);
    copy.signed.addAll(signed);
    copy.anchorRequests.addAll(anchorRequests);
    copy.shieldReads.addAll(shieldReads);
    copy.held.addAll(held);
    copy.files.addAll(files);
    copy.firstProtocolPartners.addAll(firstProtocolPartners);
    copy.claimedElsewhere.addAll(claimedElsewhere);
    copy.hasLeft = hasLeft;
    copy.wantsNotice = wantsNotice;
    copy.notice = notice;
    copy.leaves = leaves;
    copy.instance = instance;
    copy.catchUpAskedAt = catchUpAskedAt;
    return copy;
  }

  void store(Decision.Changes changes) {
    instance = changes.instance();
    changes.executions().forEach(execution -> executions.put(execution.id(), execution));
    changes.forgotten().forEach(executions::remove);
    signed.addAll(changes.signed());
  }

  /** A node finds a leaf's instance by the states that it has stored, and ignores other leaves. */
  boolean knows(Fr state) {
    return executions.values().stream().anyMatch(execution -> execution.leadsTo(state))
        || signed.stream().anyMatch(attempt -> attempt.transition().next().equals(state));
  }

  List<Execution> matching(Predicate<Execution> wanted) {
    var found = new ArrayList<>(executions.values());
    found.removeIf(wanted.negate());
    return found;
  }

  @Override
  public Optional<Execution> execution(ExecutionId id) {
    return Optional.ofNullable(executions.get(id));
  }

  @Override
  public Optional<Execution> latestAgreed(int step) {
    return agreedAfter(0).reversed().stream().filter(each -> each.step() == step).findFirst();
  }

  @Override
  public Optional<Execution> agreedLeadingTo(Fr state) {
    return matching(each -> each.isAgreed() && each.leadsTo(state)).stream().findFirst();
  }

  @Override
  public List<Execution> agreedAfter(int position) {
    return executions.values().stream()
        .filter(each -> each.isAgreed() && each.position() > position)
        .sorted(Comparator.comparingInt(Execution::position))
        .toList();
  }

  @Override
  public List<SignedAttempt> signedAfter(int position) {
    return signed.stream().filter(each -> each.transition().position() > position).toList();
  }

  @Override
  public Optional<SeenLeaf> leaf(Fr state) {
    return Optional.ofNullable(leaves.get(state));
  }

  @Override
  public Optional<JsonNode> revisionOf(ExecutionId id) {
    return Optional.empty();
  }

  @Override
  public Optional<Instant> catchUpAskedAt() {
    return Optional.ofNullable(catchUpAskedAt);
  }

  @Override
  public boolean wasOpenedAfterDeprecation() {
    return false;
  }

  @Override
  public Optional<String> objectionToCharter() {
    return Optional.empty();
  }

  @Override
  public Map<String, JsonNode> usedRecords() {
    return Map.of();
  }

  @Override
  public boolean isClaimed(String claim) {
    return claimedElsewhere.contains(claim)
        || !matching(each -> each.isAgreed() && each.content().claims().contains(claim)).isEmpty();
  }

  @Override
  public List<FileReference> missingFiles(Execution execution) {
    JsonNode record = execution.content().record();
    String hash = record == null ? null : record.path("file").stringValue(null);
    return hash == null || files.contains(hash)
        ? List.of()
        : List.of(new FileReference("file", "invoice.pdf", "application/pdf", 1, hash));
  }

  @Override
  public List<Execution> awaitingFiles() {
    return matching(
        each -> (each.is(Phase.PROPOSED) || each.isAgreed()) && !missingFiles(each).isEmpty());
  }

  @Override
  public int protocolOf(Address partner) {
    return firstProtocolPartners.contains(Cast.partyAt(partner)) ? 1 : PeerMessage.WITH_PROCESSES;
  }
}
