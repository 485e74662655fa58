package org.baseline.bench;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.Member;
import org.baseline.localnet.Patience;
import org.baseline.yaml.Applier;
import org.baseline.yaml.WorkflowFile;

/** A benchmark's workflow, which every member has. */
record Deployed(String id, String shield, List<Member> members) {
  private static final Duration LIMIT = Duration.ofMinutes(30);

  static Deployed among(List<Member> members, String workgroupId, String yaml) {
    Applier.Applied applied =
        new Applier(members.getFirst().api(), workgroupId, Map.of())
            .apply(WorkflowFile.parse("the benchmark's workflow", yaml), _ -> {});
    var deployed = new Deployed(applied.workflowId(), applied.shield(), members);
    deployed.awaitEverywhere(deployed.id, "deployed");
    return deployed;
  }

  /** The id of a new instance, once every member has it. */
  String instantiate() {
    String instance =
        members.getFirst().api().post("/workflows", Map.of("workflow_id", id)).expect(201).id();
    awaitEverywhere(instance, "init");
    return instance;
  }

  private void awaitEverywhere(String workflow, String status) {
    for (Member member : members) {
      Patience.await(
          member + " to have " + workflow,
          LIMIT,
          () ->
              member
                  .api()
                  .get("/workflows/" + workflow)
                  .json()
                  .path("status")
                  .asString("")
                  .equals(status));
    }
  }
}
