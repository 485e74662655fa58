package org.baseline.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.compatibility.Waiting.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;

/** The ids of two small workflows, which between them can bring an execution into every phase. */
record Workflows(String orders, String readings) {
  private static final String ORDERS =
      """
      name: Orders %s
      version: 1.0.0
      steps:
        - name: order
          fields: {id: string, quantity: integer}
          approval: manual
          require_finality: false
        - name: receipt
          fields: {id: string, quantity: integer}
          rules: [quantity <= steps.order.quantity]
      """;
  private static final String READINGS =
      """
      name: Readings %s
      version: 1.0.0
      steps:
        - name: reading
          key: id
          fields: {id: string, quantity: integer}
          finality_rules: [quantity < 100]
          repeatable: true
        - name: total
          fields: {id: string, quantity: integer}
          rules: [quantity >= steps.reading.quantity]
      """;

  /** The buyer deploys the orders and the supplier the readings, each with its own command. */
  static Workflows deploy(LocalNetwork network, String name, Build buyers, Build suppliers)
      throws IOException {
    return new Workflows(
        apply(network, buyers, "buyer", ORDERS.formatted(name)),
        apply(network, suppliers, "supplier", READINGS.formatted(name)));
  }

  /** A workflow and each of its instances have their own ids for one step. */
  static String stepId(Member member, String workflowId, String step) {
    return member.api().get("/workflows/" + workflowId + "/worksteps").expect(200).list().stream()
        .filter(each -> each.path("name").asString().equals(step))
        .map(each -> each.path("id").asString())
        .findFirst()
        .orElseThrow();
  }

  private static String apply(LocalNetwork network, Build build, String deployer, String workflow)
      throws IOException {
    Path file = Files.writeString(network.folder().resolveSibling("workflow.yaml"), workflow);
    String output = build.run("apply", file, "--data", network.folder(), "--org", deployer);
    String id = output.replaceFirst("(?s).*workflow +(\\S+).*", "$1");
    for (Member member : network.file().orElseThrow().nodes()) {
      eventually(
          () -> assertThat(member.api().get("/workflows/" + id).body()).contains("\"deployed\""));
    }
    return id;
  }
}
