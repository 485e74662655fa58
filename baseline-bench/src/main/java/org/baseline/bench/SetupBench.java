package org.baseline.bench;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import org.baseline.localnet.Patience;
import org.baseline.localnet.Workgroup;
import org.baseline.yaml.Applier;
import org.baseline.yaml.WorkflowFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

@Command(
    name = "setup",
    header = "Time the shared set-up between two nodes.",
    description = {
      "Starts two nodes in a scratch folder, runs phase 1, and deploys a workflow of three steps"
          + " whose first nearly fills 2^13 constraints."
    })
final class SetupBench implements Runnable {
  private static final Duration LIMIT = Duration.ofHours(1);

  private static final String WORKFLOW =
      """
      format: 1
      name: Purchase
      version: 1.0.0
      steps:
        - name: order
          fields:
            total: decimal
            required_by: date
            lines:
              type: list
              max_items: LINES
              fields: {quantity: integer, unit_price: decimal, discount: decimal}
          rules:
            - total == lines.map(l, l.quantity * l.unit_price * (1 - l.discount)).sum()
            - lines.all(l, l.discount <= 0.20)
        - name: receipt
          fields: {quantity: integer, received_on: date}
          rules:
            - received_on <= steps.order.required_by + duration("72h")
        - name: invoice
          fields: {quantity: integer, amount: decimal}
          rules:
            - quantity <= steps.receipt.quantity
            - amount <= steps.order.total
      """;

  @Spec CommandSpec spec;

  @Option(
      names = "--power",
      paramLabel = "N",
      description = "Phase 1 has 2^N powers (default: 13).")
  int power = 13;

  @Option(
      names = "--lines",
      paramLabel = "N",
      description = "An order has up to N lines (default: 25).")
  int lines = 25;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    WorkflowFile file =
        WorkflowFile.parse("the workflow", WORKFLOW.replace("LINES", Integer.toString(lines)));
    spec.commandLine().getErr().println("Starting two nodes");
    List<Member> members = startNodes();
    String workgroupId = Workgroup.found("Bench", members.getFirst()).admit(members).id();

    double phaseOne = secondsOf(() -> makePowers(members, workgroupId));
    out.printf(
        "Phase 1 at 2^%d, verified by both and prepared by its leader: %.1f s%n", power, phaseOne);
    out.flush();

    double deployment = secondsOf(() -> deploy(members, workgroupId, file));
    List<Integer> sizes =
        IntStream.range(0, file.steps().size()).mapToObj(file.circuits()::constraintCount).toList();
    out.printf("Deploying steps of %s constraints, with phase 2: %.1f s%n", sizes, deployment);
  }

  private static List<Member> startNodes() {
    LocalNetwork network = ScratchNetwork.create();
    network.startServices();
    List<Node> nodes =
        Stream.of("buyer", "supplier")
            .map(name -> network.provision(name).with(Map.of("BASELINE_SETUP", "shared")))
            .toList();
    nodes.forEach(Node::launch);
    nodes.forEach(Node::ensureRunning);
    return nodes.stream().map(network::member).toList();
  }

  private void makePowers(List<Member> members, String workgroupId) {
    String ceremonies = "/workgroups/" + workgroupId + "/ceremonies";
    String id = members.getFirst().api().post(ceremonies, Map.of("power", power)).expect(202).id();
    members.forEach(member -> await(member, ceremonies + "/" + id, "complete"));
  }

  private static void deploy(List<Member> members, String workgroupId, WorkflowFile file) {
    var applier = new Applier(members.getFirst().api(), workgroupId, Map.of());
    String path = "/workflows/" + applier.apply(file, _ -> {}).workflowId();
    await(members.getLast(), path, "deployed");
    if (!members.getLast().api().get(path).json().at("/setup/kind").asString().equals("shared")) {
      throw new LocalFailure("the keys were not made in the shared set-up");
    }
  }

  private static void await(Member member, String path, String status) {
    Patience.await(
        member + " to see " + path + " " + status,
        LIMIT,
        () -> {
          JsonNode answer = member.api().get(path).json();
          if (answer.hasNonNull("reason")) {
            throw new LocalFailure("the set-up failed: " + answer.path("reason").asString());
          }
          return answer.path("status").asString("").equals(status);
        });
  }

  private static double secondsOf(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
