package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Rows;
import org.baseline.platform.Selection;
import org.baseline.workflow.execution.Execution.Phase;
import org.baseline.zk.field.Fr;

@ApplicationScoped
public class ExecutionRepository extends OwnedRepository<Execution> {
  private static final List<Phase> OPEN = List.of(Phase.QUEUED, Phase.PROPOSED);
  private static final String LOCATOR = "e.organizationId, e.instanceId, e.id";
  private static final String OLDEST_FIRST = "e.createdAt, e.id";

  /** Where to find an execution; enough to take its instance's lock before reading it. */
  public record Locator(UUID organizationId, UUID instanceId, UUID executionId) {}

  ExecutionRepository() {
    super(Execution.class, "execution");
  }

  public Execution get(Instance instance, UUID id) {
    return in(instance)
        .where("id", id)
        .first()
        .orElseThrow(() -> Refusal.notFound("execution", id));
  }

  List<Locator> locate(UUID organizationId, UUID id) {
    return of(organizationId).where("id", id).project(LOCATOR, 1, ExecutionRepository::locator);
  }

  /** Agreed ones in the order of their states, and the others by when they came. */
  public List<Execution> listed(Instance instance) {
    return listing(instance).list();
  }

  public Page<Execution> listed(Instance instance, PageRequest page) {
    return listing(instance).page(page);
  }

  private Selection<Execution> listing(Instance instance) {
    return in(instance)
        .matching("e.phase <> ?", Phase.WITHDRAWN)
        .orderBy("coalesce(e.agreedAt, e.createdAt), e.id");
  }

  /** Those that are queued or proposed. */
  public List<Execution> open(Instance instance) {
    return in(instance).matching("e.phase in ?", OPEN).orderBy(OLDEST_FIRST).list();
  }

  /** The phase is spelled out so that the planner can use the partial index. */
  long countQueued(UUID organizationId) {
    return Rows.number(
        entities,
        "select count(*) from execution where organization_id = ?1 and phase = 'QUEUED'",
        organizationId);
  }

  List<Execution> with(Instance instance, Phase phase) {
    return in(instance).where("phase", phase).orderBy("e.position").list();
  }

  public List<Execution> agreedAt(Instance instance, int step) {
    return agreed(instance, step).list();
  }

  public Optional<Execution> latestAgreed(Instance instance, int step) {
    return agreed(instance, step).first();
  }

  /** All that were agreed, in the order of the instance's states. */
  public List<Execution> history(Instance instance) {
    return in(instance).matching("e.agreedAt is not null").orderBy("e.position").list();
  }

  private Selection<Execution> agreed(Instance instance, int step) {
    return in(instance)
        .where("step", step)
        .matching("e.agreedAt is not null")
        .orderBy("e.position desc");
  }

  /** The newest first. */
  List<Locator> knownAs(UUID organizationId, String businessId) {
    return of(organizationId)
        .where("businessId", businessId)
        .matching("e.phase <> ?", Phase.WITHDRAWN)
        .orderBy("e.createdAt desc")
        .project(LOCATOR, Integer.MAX_VALUE, ExecutionRepository::locator);
  }

  public List<Execution> recent(UUID organizationId, UUID workgroupId, int limit) {
    return inWorkgroup(organizationId, workgroupId)
        .matching("e.phase <> ?", Phase.WITHDRAWN)
        .orderBy("e.createdAt desc")
        .list(limit);
  }

  public long awaitingApproval(UUID organizationId, UUID workgroupId) {
    return inWorkgroup(organizationId, workgroupId)
        .where("phase", Phase.PROPOSED)
        .where("approval", Execution.Approval.AWAITED)
        .count();
  }

  List<Locator> openIn(UUID organizationId, UUID workgroupId) {
    return inWorkgroup(organizationId, workgroupId)
        .matching("e.phase in ?", OPEN)
        .orderBy("e.instanceId")
        .project(LOCATOR, Integer.MAX_VALUE, ExecutionRepository::locator);
  }

  List<Execution> leadingTo(Instance instance, Fr state) {
    return in(instance).where("next", state).list();
  }

  /** Across organizations, since the chain speaks to all that this node hosts. */
  public List<Locator> leadingTo(Fr state) {
    return everyones()
        .where("next", state)
        .orderBy("e.organizationId")
        .project(LOCATOR, Integer.MAX_VALUE, ExecutionRepository::locator);
  }

  /** Across organizations: those that should have been on chain by now. */
  List<Locator> overdue(Instant now, int limit) {
    return everyones()
        .matching("e.anchorDueAt < ?", now)
        .orderBy("e.anchorDueAt")
        .project(LOCATOR, limit, ExecutionRepository::locator);
  }

  private static Locator locator(Object[] row) {
    return new Locator((UUID) row[0], (UUID) row[1], (UUID) row[2]);
  }

  private Selection<Execution> everyones() {
    return new Selection<>(entities, Execution.class);
  }

  private Selection<Execution> in(Instance instance) {
    return of(instance.organizationId()).where("instanceId", instance.id());
  }

  private Selection<Execution> inWorkgroup(UUID organizationId, UUID workgroupId) {
    return of(organizationId)
        .matching(
            "exists (select i.id from Instance i where i.organizationId = e.organizationId"
                + " and i.id = e.instanceId and i.workgroupId = ?)",
            workgroupId);
  }
}
