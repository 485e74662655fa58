package org.baseline.workflow.design;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.baseline.platform.OwnedRepository;

@ApplicationScoped
public class WorkstepRepository extends OwnedRepository<Workstep> {
  WorkstepRepository() {
    super(Workstep.class, "workstep");
  }

  public List<Workstep> in(Workflow workflow) {
    return of(workflow.organizationId())
        .where("workflowId", workflow.id())
        .orderBy("e.cardinality")
        .list();
  }
}
