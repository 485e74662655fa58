package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.baseline.attachments.Attachment;
import org.baseline.attachments.Attachments;
import org.baseline.attachments.Claimant;
import org.baseline.attachments.FileFetcher;
import org.baseline.platform.Refusal;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.zk.record.FileReference;
import org.baseline.zk.step.Circuits;
import tools.jackson.databind.JsonNode;

/** Ties the files that an execution's record names to the bytes that the organization holds. */
@ApplicationScoped
public class ExecutionFiles {
  /** A file as its record names it, and where its bytes are. */
  public record Held(FileReference reference, Attachment bytes) {}

  @Inject Attachments attachments;
  @Inject FileFetcher fetcher;
  @Inject ExecutionRepository executions;
  @Inject LiveWorkflows live;

  /** By its hash or by its field's path. */
  public Held get(StoredInstance instance, Execution execution, String which) {
    FileReference file =
        namedBy(instance, execution).stream()
            .filter(each -> each.sha256().equals(which) || each.field().equals(which))
            .findFirst()
            .orElseThrow(() -> Refusal.notFound("file", which));
    Attachment bytes = attachmentOf(instance, execution, file);
    if (attachments.holds(bytes)) {
      return new Held(file, bytes);
    }
    throw isUnderWayOrAgreed(execution)
        ? Refusal.conflict("the file in " + file.field() + " has not arrived yet")
        : Refusal.notFound("file", which);
  }

  public Map<ExecutionId, List<String>> awaitedFields(StoredInstance instance) {
    return awaiting(instance).stream()
        .collect(
            Collectors.toMap(
                Execution::id,
                each -> missing(instance, each).stream().map(FileReference::field).toList()));
  }

  List<FileReference> missing(StoredInstance instance, Execution execution) {
    return namedBy(instance, execution).stream()
        .filter(
            file ->
                execution.is(Phase.QUEUED)
                    ? !attachments
                        .sizeOf(instance.organizationId(), file.sha256())
                        .equals(Optional.of(file.size()))
                    : !attachments.holds(attachmentOf(instance, execution, file)))
        .toList();
  }

  List<Execution> awaiting(StoredInstance instance) {
    return instance.casting().isEmpty()
        ? List.of()
        : attachments.executionsWaitingIn(instance.organizationId(), instance.id()).stream()
            .map(id -> executions.get(instance, id))
            .filter(
                execution ->
                    isUnderWayOrAgreed(execution) && !missing(instance, execution).isEmpty())
            .toList();
  }

  /** For each execution that has changed. What we have submitted or signed is kept for good. */
  void follow(LockedInstance locked, Execution execution) {
    StoredInstance instance = locked.instance();
    List<Attachment> files = inLockingOrder(instance, execution, namedBy(instance, execution));
    boolean ours = execution.proposer().equals(locked.self());
    // A partner's next attempt may name no files where the last one did.
    if (files.isEmpty()
        && (ours || execution.attempt().number() < 2 || instance.casting().isEmpty())) {
      return;
    }
    List<Attachment> claimed = List.of();
    if (execution.is(Phase.QUEUED)) {
      files.forEach(this::keepSubmitted);
    } else if (execution.isAgreed() || execution.isSignedBy(locked.self())) {
      files.forEach(attachments::keep);
      if (isUnderWayOrAgreed(execution)) {
        claimed = files.stream().filter(file -> !attachments.holds(file)).toList();
      }
    } else if (execution.is(Phase.PROPOSED) && !ours) {
      files.forEach(attachments::expect);
      claimed = files;
    }
    attachments.claim(
        new Claimant(instance.organizationId(), instance.id(), execution.id().value()), claimed);
  }

  void fetch(StoredInstance instance, Effect.FetchFiles fetch) {
    Execution execution = fetch.execution();
    for (Attachment file : inLockingOrder(instance, execution, fetch.files())) {
      // The same decision may have gone on to close the execution, and then nothing has named it.
      attachments.expect(file);
      fetcher.fetch(file, instance.id(), execution.id().value(), fetch.sources());
    }
  }

  Optional<Attachment> find(
      StoredInstance instance, Execution execution, String sha256, long size) {
    return namedBy(instance, execution).stream()
        .filter(file -> file.sha256().equals(sha256) && file.size() == size)
        .findFirst()
        .map(file -> attachmentOf(instance, execution, file));
  }

  private void keepSubmitted(Attachment file) {
    if (!attachments.keepOwn(file)) {
      throw Refusal.conflict(
          "the upload " + file.sha256() + " was deleted just now: upload it again");
    }
  }

  private List<FileReference> namedBy(StoredInstance instance, Execution execution) {
    JsonNode record = execution.content().record();
    if (record == null || instance.casting().isEmpty()) {
      return List.of();
    }
    Circuits circuits =
        live.get(instance.organizationId(), instance.workflowId()).blueprint().circuits();
    // A record may have been rejected for its very shape.
    boolean malformed =
        execution.is(Phase.REJECTED) && !circuits.violations(execution.step(), record).isEmpty();
    return malformed ? List.of() : circuits.filesIn(execution.step(), record);
  }

  private static boolean isUnderWayOrAgreed(Execution execution) {
    return execution.is(Phase.PROPOSED) || execution.isAgreed();
  }

  /** Two instances may name the same files. */
  private static List<Attachment> inLockingOrder(
      StoredInstance instance, Execution execution, List<FileReference> files) {
    return files.stream()
        .map(file -> attachmentOf(instance, execution, file))
        .distinct()
        .sorted(Comparator.comparing(Attachment::id))
        .toList();
  }

  private static Attachment attachmentOf(
      StoredInstance instance, Execution execution, FileReference file) {
    return new Attachment(
        instance.organizationId(), execution.proposer(), file.sha256(), file.size());
  }
}
