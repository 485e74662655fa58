package org.baseline.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.baseline.localnet.Anvil;
import org.baseline.localnet.Application;
import org.baseline.localnet.Disk;
import org.baseline.localnet.LocalNetwork;
import org.baseline.system.support.Flow;
import org.baseline.system.support.OnChain;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import tools.jackson.databind.JsonNode;

/**
 * North and South, on their own premises and a chain that mines only when told to. North starts
 * before anything that it needs is there, and what it says meanwhile is kept for the tests.
 */
final class TwoPremises implements AutoCloseable {
  final Anvil chain = Anvil.start();
  final Premises northern;
  final Premises southern;
  final Party north;
  final Party south;
  final String workgroupId;

  private final LocalNetwork network;

  TwoPremises(Consumer<Premises> coldStart) throws IOException {
    Path folder = Path.of("target", "premises");
    Disk.delete(folder);
    network = new LocalNetwork(folder, Application.built());
    northern = new Premises("north", network, chain);
    southern = new Premises("south", network, chain);
    southern.node.launch();
    coldStart.accept(northern);
    north = northern.party();
    south = southern.party();
    workgroupId = TestNetwork.newWorkgroup("Two premises", north, south).id();
  }

  Flow deploy(Step... steps) {
    return Flow.draft(workgroupId, List.of(north, south), steps).deploy();
  }

  void mine(int blocks) {
    chain.call("anvil_mine", blocks);
  }

  /** Mines until every party to the instance has the execution as final. */
  JsonNode settle(Flow instance, String executionId) {
    Waiting.eventually(
        () -> {
          mine(1);
          assertThat(instance.parties())
              .allSatisfy(
                  party ->
                      assertThat(Flow.status(instance.execution(party, executionId)))
                          .isEqualTo("final"));
        });
    return instance.execution(north, executionId);
  }

  void assertRootsAreTheContracts(Flow workflow) {
    String root = OnChain.latestRoot(chain, workflow.shield());
    for (Party party : List.of(north, south)) {
      Waiting.eventually(
          () ->
              assertThat(party.rpc("baseline_getRoot", workflow.shield()).asString())
                  .isEqualTo(root));
    }
  }

  /** How often the execution's state is a leaf in North's tree. */
  long leavesOf(Flow workflow, JsonNode execution) {
    return north
        .rpc("baseline_getCommits", workflow.shield(), 0, 1000)
        .valueStream()
        .filter(leaf -> leaf.path("hash").equals(execution.path("commitment")))
        .count();
  }

  @Override
  public void close() {
    northern.close();
    southern.close();
    network.down(_ -> {});
    chain.close();
  }
}
