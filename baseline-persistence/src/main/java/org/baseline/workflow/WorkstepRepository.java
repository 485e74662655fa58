package org.baseline.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.baseline.platform.OwnedRepository;

@ApplicationScoped
class WorkstepRepository extends OwnedRepository<Workstep> {
  WorkstepRepository() {
    super(Workstep.class, "workstep");
  }

  List<Workstep> in(Workflow workflow) {
    return of(workflow.organizationId())
        .where("workflowId", workflow.id())
        .orderBy("e.cardinality")
        .list();
  }
}
