package org.baseline.events;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.certificate.statement.QuestionChanged;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Transactions;
import org.baseline.receivable.ReceivableChanged;
import org.baseline.registry.MembersChanged;
import org.baseline.workflow.WorkflowChanged;
import org.baseline.workflow.deployment.HoldChanged;
import org.baseline.workflow.execution.ExecutionChanged;
import org.baseline.workflow.execution.RecordAgreed;
import org.baseline.workflow.query.LabelView;
import org.baseline.workflow.query.RecordReleased;
import org.baseline.workflow.query.RecordRetracted;

/**
 * Writes what happens to the log, in the transaction in which it happens. An event has only ids,
 * statuses and the keys of format 2. A rejection's reason quotes the record, so it stays out.
 */
@ApplicationScoped
public class EventRecorder {
  record OfExecution(
      UUID instanceId, UUID workstepId, UUID executionId, String status, boolean awaitsApproval) {}

  record OfRecord(
      UUID workgroupId,
      UUID workflowId,
      UUID instanceId,
      UUID workstepId,
      UUID executionId,
      int position,
      String commitment,
      Address proposer,
      @JsonUnwrapped LabelView label) {}

  record OfWorkflow(UUID workflowId, String status) {}

  record OfHold(UUID workflowId) {}

  record OfInstance(UUID instanceId, String status) {}

  record OfQuestion(UUID questionId, UUID instanceId, String status) {}

  record OfMembers(UUID workgroupId, List<Address> joined, List<Address> removed) {}

  @Inject EventLog log;
  @Inject EventStreams streams;
  @Inject Transactions transactions;

  void onExecution(@Observes ExecutionChanged event) {
    append(
        event.organizationId(),
        "execution.changed",
        new OfExecution(
            event.instanceId(),
            event.workstepId(),
            event.executionId(),
            event.status(),
            event.awaitsApproval()));
  }

  void onReleased(@Observes RecordReleased event) {
    appendRecord("record.agreed", event.record());
  }

  void onRetracted(@Observes RecordRetracted event) {
    appendRecord("record.overturned", event.record());
  }

  private void appendRecord(String type, RecordAgreed event) {
    append(
        event.organizationId(),
        type,
        new OfRecord(
            event.workgroupId(),
            event.workflowId(),
            event.instanceId(),
            event.workstepId(),
            event.executionId(),
            event.position(),
            event.commitment(),
            event.proposer(),
            LabelView.of(event.label())));
  }

  void onReceivable(@Observes ReceivableChanged event) {
    append(event.organizationId(), "receivable.changed", event.receivable());
  }

  void onWorkflow(@Observes WorkflowChanged event) {
    if (event.instance()) {
      append(
          event.organizationId(),
          "instance.changed",
          new OfInstance(event.workflowId(), event.status()));
    } else {
      append(
          event.organizationId(),
          "workflow.changed",
          new OfWorkflow(event.workflowId(), event.status()));
    }
  }

  void onHold(@Observes HoldChanged event) {
    append(
        event.organizationId(),
        event.held() ? "workflow.held" : "workflow.allowed",
        new OfHold(event.workflowId()));
  }

  void onQuestion(@Observes QuestionChanged event) {
    append(
        event.organizationId(),
        "question.changed",
        new OfQuestion(event.questionId(), event.instanceId(), event.status()));
  }

  void onMembers(@Observes MembersChanged event) {
    append(
        event.organizationId(),
        "members.changed",
        new OfMembers(event.workgroupId(), event.joined(), event.removed()));
  }

  /** Contexts further down than this one write their own events. */
  public void append(UUID organizationId, String type, Record data) {
    transactions.writeTogether(
        EventLog.Entry.class,
        new EventLog.Entry(organizationId, type, Json.write(data)),
        log::append);
    transactions.afterCommit(() -> streams.wake(organizationId));
  }
}
