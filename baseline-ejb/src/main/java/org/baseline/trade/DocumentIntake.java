package org.baseline.trade;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baseline.attachments.Upload;
import org.baseline.documents.Documents;
import org.baseline.documents.Reading;
import org.baseline.documents.model.Kind;
import org.baseline.documents.model.Party;
import org.baseline.documents.model.TradeDocument;
import org.baseline.imports.Uploads;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.platform.Sha256;
import org.baseline.workflow.execution.InboundRecord;
import org.baseline.workflow.execution.Intake;
import org.baseline.workflow.execution.OpeningTerms;
import org.baseline.workflow.execution.RecordRouter;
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
  /** In place of an identifier: every document is for this member. */
  public static final String ANYONE = "*";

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

  @Inject DocumentWorkflows workflows;
  @Inject RecordRouter router;
  @Inject Intake intake;
  @Inject Uploads uploads;

  public Taken take(UUID organizationId, String fileName, byte[] file, Terms terms) {
    if (!FileFields.isLabel(fileName)) {
      throw Refusal.invalid("name", "the file's name must have " + FileFields.LABEL);
    }
    Reading reading = AgreedDocuments.refusingFaults(() -> Documents.read(file, terms.currency()));
    // Each recipient gets the whole file as the original.
    if (reading.documents().stream().map(it -> partnerFor(it, terms)).distinct().count() > 1) {
      throw new Refusal(
          ErrorCode.INVALID,
          "the file has documents for several partners, who must not see each other's");
    }
    Upload upload = uploads.add(organizationId, fileName, file);
    ObjectNode original =
        Json.MAPPER
            .createObjectNode()
            .put("name", fileName)
            .put("media_type", reading.mediaType())
            .put("size", upload.size())
            .put("sha256", upload.digest());
    return new Taken(
        reading.documents().stream().map(it -> send(organizationId, it, original, terms)).toList(),
        reading.notes());
  }

  /** For a document that never was a file. */
  public Sent take(UUID organizationId, TradeDocument document, Terms terms) {
    return send(organizationId, document, null, terms);
  }

  static String issuersRole(Kind kind) {
    return kind.isIssuedByBuyer() ? "buyer" : "supplier";
  }

  private Sent send(
      UUID organizationId, TradeDocument document, @Nullable ObjectNode original, Terms terms) {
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
    var parties = new HashMap<String, String>();
    partnerFor(document, terms)
        .ifPresent(
            member ->
                parties.put(document.kind().isIssuedByBuyer() ? "supplier" : "buyer", member));
    Function<DocumentWorkflows.Found, InboundRecord> into =
        workflow ->
            new InboundRecord(
                requireNonNullElse(document.orderNumber(), document.number()),
                document.kind().id(),
                record,
                null,
                "document " + Sha256.hex(workflow.workgroupId() + document.kind().id() + content),
                workflow.workgroupId(),
                workflow.id(),
                List.of(),
                OpeningTerms.of(parties, null),
                null);
    try {
      Intake.Once queued =
          intake.queueOnce(
              organizationId, into.apply(workflowFor(organizationId, document, terms, into)));
      return new Sent(
          document.kind().id(),
          document.number(),
          queued.instanceId(),
          queued.executionId(),
          queued.isRepeat());
    } catch (Refusal refusal) {
      throw new Refusal(
          refusal.code(),
          refusal.problems().stream()
              .map(
                  it ->
                      new Refusal.Problem(
                          document.title() + ": " + it.message(), it.field(), it.rule()))
              .toList());
    }
  }

  /** That of the document's order, if it is baselined, so that no invoice passes its order by. */
  private DocumentWorkflows.Found workflowFor(
      UUID organizationId,
      TradeDocument document,
      Terms terms,
      Function<DocumentWorkflows.Found, InboundRecord> into) {
    List<DocumentWorkflows.Found> all = workflows.taking(organizationId, document.kind(), terms);
    List<DocumentWorkflows.Found> ofOrder =
        all.stream()
            .filter(_ -> document.orderNumber() != null)
            .filter(
                it ->
                    router.placesFor(organizationId, into.apply(it)).stream()
                        .anyMatch(place -> place.instanceId() != null))
            .toList();
    List<DocumentWorkflows.Found> fitting =
        ofOrder.isEmpty() ? all.stream().filter(DocumentWorkflows.Found::opens).toList() : ofOrder;
    if (fitting.isEmpty()) {
      String order =
          document.orderNumber() == null
              ? "it names no order"
              : "no order " + document.orderNumber() + " is baselined";
      String opening = "no workflow for trade documents lets this organization begin with it";
      throw new Refusal(
          ErrorCode.NOT_FOUND,
          (document.kind() == Kind.ORDER ? opening : order + ", and " + opening)
              + (document.kind().isBill()
                  ? "; examples/invoices.yaml is for invoices with no order"
                  : "; see examples/trade-documents.yaml"));
    }
    if (fitting.stream().map(DocumentWorkflows.Found::workgroupId).distinct().count() > 1) {
      throw Refusal.invalid("workgroup_id", "several workgroups could take it; name one");
    }
    return fitting.getFirst();
  }

  /**
   * Empty if no partners are named: the order's instance, or the only member who could be, decides.
   */
  private static Optional<String> partnerFor(TradeDocument document, Terms terms) {
    if (terms.partners().isEmpty()) {
      return Optional.empty();
    }
    Optional<Party> recipient = document.recipient();
    List<String> names =
        Stream.concat(
                recipient.stream()
                    .flatMap(party -> party.identifiers().stream())
                    .flatMap(
                        it ->
                            it.scheme() == null
                                ? Stream.of(it.id())
                                : Stream.of(it.scheme() + ":" + it.id(), it.id())),
                recipient.map(Party::name).stream())
            .distinct()
            .toList();
    List<String> members =
        names.stream().map(terms.partners()::get).filter(Objects::nonNull).distinct().toList();
    if (members.size() > 1 || (members.isEmpty() && !terms.partners().containsKey(ANYONE))) {
      throw Refusal.invalid(
          "partners",
          "%s is for %s, for whom partners has %s"
              .formatted(
                  document.title(), names, members.isEmpty() ? "no member" : "several members"));
    }
    return Optional.ofNullable(
        members.isEmpty() ? terms.partners().get(ANYONE) : members.getFirst());
  }
}
