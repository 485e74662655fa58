package org.baseline.system.trade;

import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.List;
import org.baseline.localnet.Reply;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.yaml.WorkflowFile;
import tools.jackson.databind.JsonNode;

/**
 * Two companies of their own on the shared nodes, so that no other test's orders find these
 * workflows.
 */
record DocumentTrade(Party buyer, Party supplier, String workgroupId) {
  static final Path EXAMPLES = Path.of("..", "examples");

  private static DocumentTrade shared;

  static synchronized DocumentTrade shared() {
    if (shared == null) {
      Party buyer = TestNetwork.buyer().newOrganization("Documents buyer");
      Party supplier = TestNetwork.supplier().newOrganization("Documents supplier");
      shared =
          new DocumentTrade(
              buyer, supplier, TestNetwork.newWorkgroup("Documents", buyer, supplier).id());
      shared.deploy("trade-documents.yaml", buyer, supplier);
    }
    return shared;
  }

  Flow deploy(String example, Party... parties) {
    return Flow.apply(WorkflowFile.read(EXAMPLES.resolve(example)), workgroupId, List.of(parties));
  }

  static Reply send(Party sender, String query, byte[] file) {
    return sender
        .api()
        .withHeader("Content-Type", "application/octet-stream")
        .post("/documents?" + query, BodyPublishers.ofByteArray(file));
  }

  /** Gives the path of the file's last execution, once both have it as agreed. */
  String agree(Party sender, byte[] file) {
    String path = "";
    for (JsonNode sent : send(sender, "name=document", file).expect(202).json().path("documents")) {
      var instance = new Flow(sent.path("instance_id").asString(), List.of(buyer, supplier));
      instance.await(sent.path("execution_id").asString(), "agreed", "anchored", "final");
      path = instance.path() + "/executions/" + sent.path("execution_id").asString();
    }
    return path;
  }
}
