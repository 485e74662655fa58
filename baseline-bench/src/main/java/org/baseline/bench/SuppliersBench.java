package org.baseline.bench;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import org.baseline.localnet.Patience;
import org.baseline.localnet.Workgroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

@Command(
    name = "suppliers",
    header = "Add suppliers to a deployed workflow, while one of them is down.",
    description = {
      "Deploys examples/purchase.yaml in a private roster. The suppliers then join, hosted on two"
          + " nodes, and each agrees on an order. One more, on a node of its own, is down from before"
          + " the deployment until the others are done."
    })
final class SuppliersBench implements Runnable {
  private static final Duration LIMIT = Duration.ofMinutes(30);

  @Spec CommandSpec spec;

  @Option(names = "--suppliers", paramLabel = "N", description = "That join later (default: 50).")
  int count = 50;

  private long lap;

  @Override
  public void run() {
    if (count < 1) {
      throw new LocalFailure("--suppliers must be at least 1");
    }
    LocalNetwork network = ScratchNetwork.create();
    List<Node> nodes =
        Stream.of("buyer", "east", "west", "absent").map(network::provision).toList();
    nodes.forEach(Node::launch);
    nodes.forEach(Node::ensureRunning);
    Member buyer = Member.enrol(nodes.get(0));
    Member first = Member.enrol(nodes.get(1));
    Member absent = Member.enrol(nodes.get(3));
    var founding = Map.of("name", "Suppliers", "config", Map.of("roster", "private"));
    var workgroup =
        new Workgroup(buyer.api().post("/workgroups", founding).expect(201).id(), buyer);
    workgroup.admit(List.of(buyer, first)).admit(List.of(buyer, absent));
    nodes.get(3).stop();

    lap = System.nanoTime();
    Deployed workflow =
        Deployed.among(List.of(buyer, first), workgroup.id(), Purchase.yaml("Purchase", 10));
    say("Deployed, with one of two suppliers down");
    JsonNode before = keysAndShield(buyer, workflow);

    List<Member> joined =
        IntStream.range(0, count)
            .mapToObj(i -> Member.found("Supplier " + (i + 1), nodes.get(1 + i % 2)))
            .toList();
    joined.forEach(supplier -> workgroup.admit(List.of(buyer, supplier)));
    Patience.await(
        "every supplier to accept",
        LIMIT,
        () -> awaited(buyer, workflow).equals(List.of(absent.address())));
    say(
        count
            + " more have registered, joined and accepted it, and only the one that is down is awaited");

    var waiting = new Purchase(buyer, absent, workflow.id(), "PO-0", 2);
    String waitingOrder = waiting.sendOrder();
    var orders = new LinkedHashMap<Purchase, String>();
    for (Member supplier : joined) {
      var purchase = new Purchase(buyer, supplier, workflow.id(), "PO-" + (orders.size() + 1), 2);
      orders.put(purchase, purchase.sendOrder());
    }
    orders.forEach(Purchase::await);
    say("Each has agreed on an order");

    nodes.get(3).ensureRunning();
    waiting.await(waitingOrder);
    say(
        "The one that was down has started, accepted the workflow and agreed on the order that waited");
    if (!Stream.concat(joined.stream(), Stream.of(buyer, absent))
        .allMatch(member -> keysAndShield(member, workflow).equals(before))) {
      throw new LocalFailure("not all members have the first keys and Shield");
    }
    say("All have the keys and the Shield of the first deployment");
  }

  private static JsonNode keysAndShield(Member member, Deployed workflow) {
    return read(member, workflow).asObject().retain("setup", "shield");
  }

  private static List<String> awaited(Member buyer, Deployed workflow) {
    return read(buyer, workflow).path("awaiting").valueStream().map(JsonNode::asString).toList();
  }

  private static JsonNode read(Member member, Deployed workflow) {
    return member.api().get("/workflows/" + workflow.id()).expect(200).json();
  }

  private void say(String done) {
    long now = System.nanoTime();
    spec.commandLine()
        .getOut()
        .printf(Locale.ROOT, "%5.0f s  %s%n", (now - lap) / 1e9, done)
        .flush();
    lap = now;
  }
}
