package org.baseline.certificate.instance;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.certificate.terms.ShieldId;
import org.baseline.platform.Refusal;
import org.baseline.registry.Member;
import org.baseline.registry.Roster;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.execution.UsedRecords;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.Termination;
import org.baseline.workflow.query.Catalog;
import org.baseline.workflow.query.WorkflowSnapshot;

/** Reads what evidence of an instance is made from. */
@ApplicationScoped
@Transactional
public class Histories {
  @Inject Catalog catalog;
  @Inject ExecutionRepository executions;
  @Inject LiveWorkflows live;
  @Inject UsedRecords used;

  /** Takes what is wanted of the instance, such as "a certificate", for its refusals. */
  public History of(UUID organizationId, UUID id, String wanted) {
    WorkflowSnapshot snapshot = catalog.workflow(organizationId, id);
    StoredInstance instance = snapshot.instance();
    if (instance == null) {
      throw Refusal.wrongState("only an instance has " + wanted + "; this is a prototype");
    }
    List<Execution> agreed = agreedIn(instance);
    if (agreed.isEmpty()) {
      throw Refusal.wrongState("no step of this instance has been agreed");
    }
    LiveWorkflow workflow = live.get(organizationId, instance.workflowId());
    Termination notice = instance.load().termination();
    return new History(
        instance.id(),
        workflow.blueprint(),
        ShieldId.of(workflow),
        instance.state().atStart(),
        partiesOf(instance, snapshot.roster()),
        instance.casting(),
        used.of(instance),
        agreed,
        // Until it has an end, a notice is only our wish, which the Shield would not bear out.
        notice == null || notice.endsAt() == null ? null : notice.by());
  }

  public List<Execution> agreedIn(StoredInstance instance) {
    return executions.history(instance).stream()
        .takeWhile(execution -> !execution.is(Phase.FAILED))
        .toList();
  }

  private static List<Party> partiesOf(StoredInstance instance, Roster roster) {
    // A charter names no version of a private roster, so the latest term stands in.
    List<Member> members = roster.membersAt(instance.charter().rosterVersion());
    return instance.parties().stream()
        .flatMap(
            party ->
                members.stream()
                    .filter(member -> member.address().equals(party))
                    .findFirst()
                    .or(() -> roster.termOf(party))
                    .stream())
        .map(member -> new Party(member.name(), member.address(), member.publicKey()))
        .toList();
  }
}
