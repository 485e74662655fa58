package org.baseline.trade;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.baseline.documents.model.Kind;
import org.baseline.documents.model.TradeDocument;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.InboundRecord;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.OpeningTerms;
import org.baseline.workflow.execution.RecordRouter;
import org.baseline.workflow.protocol.state.Execution;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Addresses a document's record: to its order's instance, or else to a workflow that it may open.
 */
@ApplicationScoped
class DocumentRouter {
  /** The digest tells the document from all others, whichever file it came in. */
  private record Parcel(
      TradeDocument document, ObjectNode record, String digest, OpeningTerms parties) {
    InboundRecord to(DocumentWorkflows.Found workflow, String id, @Nullable UUID instanceId) {
      String messageId = "document " + Sha256.hex(workflow.workgroupId() + digest);
      return new InboundRecord(
          id,
          document.kind().id(),
          record,
          instanceId,
          messageId,
          workflow.workgroupId(),
          workflow.id(),
          List.of(),
          parties,
          null);
    }

    /** Under an id that no instance knows, so that only a workflow's key can lead to one. */
    InboundRecord to(DocumentWorkflows.Found workflow) {
      return to(workflow, digest, null);
    }
  }

  @Inject DocumentWorkflows workflows;
  @Inject RecordRouter router;
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;

  InboundRecord address(
      UUID organizationId,
      TradeDocument document,
      ObjectNode record,
      String digest,
      DocumentIntake.Terms terms) {
    Map<String, String> parties =
        new Partners(terms.partners())
            .recipientOf(document)
            .map(member -> Map.of(document.kind().isIssuedByBuyer() ? "supplier" : "buyer", member))
            .orElse(Map.of());
    var parcel = new Parcel(document, record, digest, OpeningTerms.of(parties, null));
    List<DocumentWorkflows.Found> all = workflows.taking(organizationId, document.kind(), terms);
    List<DocumentWorkflows.Found> ofOrder =
        all.stream().filter(it -> !instancesFor(organizationId, parcel.to(it)).isEmpty()).toList();
    if (!ofOrder.isEmpty()) {
      return parcel.to(only(ofOrder));
    }
    List<DocumentWorkflows.Found> opening =
        all.stream().filter(DocumentWorkflows.Found::opens).toList();
    if (opening.isEmpty()) {
      throw nowhereFor(document);
    }
    DocumentWorkflows.Found workflow = only(opening);
    // The number of a rejected document stays with its instance, so its correction goes there.
    UUID tried =
        instancesFor(organizationId, parcel.to(workflow, document.number(), null)).stream()
            .filter(
                id ->
                    executions.listed(instances.get(organizationId, id)).stream()
                        .noneMatch(Execution::stands))
            .findFirst()
            .orElse(null);
    return parcel.to(workflow, digest, tried);
  }

  private List<UUID> instancesFor(UUID organizationId, InboundRecord inbound) {
    return router.placesFor(organizationId, inbound).stream()
        .map(RecordRouter.Place::instanceId)
        .filter(Objects::nonNull)
        .toList();
  }

  private static DocumentWorkflows.Found only(List<DocumentWorkflows.Found> fitting) {
    if (fitting.stream().map(DocumentWorkflows.Found::workgroupId).distinct().count() > 1) {
      throw Refusal.invalid("workgroup_id", "several workgroups could take it; name one");
    }
    return fitting.getFirst();
  }

  private static Refusal nowhereFor(TradeDocument document) {
    String order =
        document.orderNumber() == null
            ? "it names no order"
            : "no order " + document.orderNumber() + " is baselined";
    String opening = "no workflow for trade documents lets this organization begin with it";
    return new Refusal(
        ErrorCode.NOT_FOUND,
        (document.kind() == Kind.ORDER ? opening : order + ", and " + opening)
            + (document.kind().isBill()
                ? "; examples/invoices.yaml is for invoices with no order"
                : "; see examples/trade-documents.yaml"));
  }
}
