package org.baseline.trade;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.baseline.attachments.Upload;
import org.baseline.documents.Documents;
import org.baseline.documents.Reading;
import org.baseline.documents.model.Kind;
import org.baseline.documents.model.TradeDocument;
import org.baseline.imports.Uploads;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.platform.Sha256;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.Intake;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.zk.record.FileFields;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Queues the documents of a file as records: all of them, or none. One that was sent before is not
 * sent again.
 */
@ApplicationScoped
@Transactional
public class DocumentIntake {
  /**
   * Where documents go.
   *
   * @param partners the member for an id, a VAT number or a name that a document gives its
   *     recipient
   * @param currency for documents that name none
   */
  public record Terms(
      @Nullable UUID workgroupId,
      @Nullable UUID workflowId,
      Map<String, String> partners,
      @Nullable String currency) {}

  /** The execution that carries a document, which an earlier file may have brought. */
  public record Sent(
      String kind, String number, UUID instanceId, UUID executionId, boolean repeated) {}

  /** The notes are those of the reading. */
  public record Taken(List<Sent> documents, List<String> notes) {}

  @Inject DocumentRouter router;
  @Inject Intake intake;
  @Inject Uploads uploads;
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;

  public Taken take(UUID organizationId, String fileName, byte[] file, Terms terms) {
    if (!FileFields.isLabel(fileName)) {
      throw Refusal.invalid("name", "the file's name must have " + FileFields.LABEL);
    }
    Reading reading = AgreedDocuments.refusingFaults(() -> Documents.read(file, terms.currency()));
    requireOneRecipient(new Partners(terms.partners()).areForOneRecipient(reading.documents()));
    Upload upload = uploads.add(organizationId, fileName, file);
    ObjectNode original =
        Json.MAPPER
            .createObjectNode()
            .put("name", fileName)
            .put("media_type", reading.mediaType())
            .put("size", upload.size())
            .put("sha256", upload.digest());
    List<Sent> sent =
        reading.documents().stream()
            .map(it -> send(organizationId, it, original, "", terms))
            .toList();
    requireOneRecipient(
        sent.stream()
                .map(it -> Set.copyOf(instances.get(organizationId, it.instanceId()).parties()))
                .distinct()
                .count()
            == 1);
    return new Taken(sent, reading.notes());
  }

  /**
   * For a document that never was a file.
   *
   * @param revision tells an order that goes back to earlier terms from a repeat of those
   */
  public Sent take(UUID organizationId, TradeDocument document, String revision, Terms terms) {
    return send(organizationId, document, null, revision, terms);
  }

  static String issuersRole(Kind kind) {
    return kind.isIssuedByBuyer() ? "buyer" : "supplier";
  }

  private Sent send(
      UUID organizationId,
      TradeDocument document,
      @Nullable ObjectNode original,
      String revision,
      Terms terms) {
    ObjectNode record = AgreedDocuments.recordOf(document);
    String content = Json.write(record);
    if (content.length() > Setting.API_MAX_BODY.integer()) {
      throw new Refusal(
          ErrorCode.TOO_LARGE,
          document.title()
              + " is larger than "
              + Setting.API_MAX_BODY.key()
              + " allows a record to be");
    }
    if (original != null) {
      record.set(AgreedDocuments.ORIGINAL, original);
    }
    try {
      String digest = Sha256.hex(document.kind().id() + content + revision);
      Intake.Once queued =
          intake.queueOnce(
              organizationId, router.address(organizationId, document, record, digest, terms));
      if (queued.isRepeat()
          && (document.kind() == Kind.ORDER || document.kind() == Kind.ORDER_RESPONSE)) {
        requireLatest(organizationId, queued);
      }
      return new Sent(
          document.kind().id(),
          document.number(),
          queued.instanceId(),
          queued.executionId(),
          queued.isRepeat());
    } catch (Refusal refusal) {
      String title = document.title() + ": ";
      throw new Refusal(
          refusal.code(),
          refusal.problems().stream()
              .map(
                  it ->
                      new Refusal.Problem(
                          it.message().startsWith(document.title())
                              ? it.message()
                              : title + it.message(),
                          it.field(),
                          it.rule()))
              .toList());
    }
  }

  /** An old file that is dropped again, and a wish to go back to its terms, look the same. */
  private void requireLatest(UUID organizationId, Intake.Once repeat) {
    StoredInstance instance = instances.get(organizationId, repeat.instanceId());
    Execution earlier = executions.get(instance, repeat.executionId());
    List<Execution> versions =
        executions.listed(instance).stream()
            .filter(it -> it.step() == earlier.step() && it.stands())
            .toList();
    if (!versions.getLast().id().equals(earlier.id())) {
      throw Refusal.conflict(
          "it was sent before, and has been amended since; to go back to it, give it a new date or a note");
    }
  }

  /** Each recipient gets the whole file as the original. */
  private static void requireOneRecipient(boolean isSo) {
    if (!isSo) {
      throw new Refusal(
          ErrorCode.INVALID,
          "the file has documents for several partners, who must not see each other's");
    }
  }
}
