package org.baseline.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.baseline.localnet.Disk;
import org.baseline.localnet.Leash;
import org.baseline.localnet.LocalFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "faults",
    header = "Baseline records among three companies while everything fails in turn.",
    description = {
      "Kills nodes, NATS, PostgreSQL and the chain with SIGKILL, cuts links and reorganizes the"
          + " chain. Then checks that every accepted record is final or visibly refused, once, that"
          + " all agree on each state, and that each root is the contract's. Fails if not."
    })
final class FaultsBench implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--executions",
      paramLabel = "N",
      description = "Records to submit (default: 500).")
  int executions = 500;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "How often each kind of fault strikes (default: 3).")
  int rounds = 3;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the records, the faults' order and their victims (default: 1).")
  long seed = 1;

  @Override
  public void run() {
    if (executions < 1 || rounds < 0) {
      throw new LocalFailure("--executions must be at least 1, and --rounds at least 0");
    }
    Path folder = Disk.scratch("faults");
    var passed = new AtomicBoolean();
    Leash.hold(
        () -> {
          if (passed.get()) {
            Disk.delete(folder);
          }
        });
    say("Starting three nodes; their logs stay in " + folder + " if the run fails");
    var random = new Random(seed);
    var network = new FragileNetwork(folder);
    var ledgers =
        new Ledgers(network.members(), network.workgroupId(), Math.max(2, executions / 10));

    List<FragileNetwork.Fault> faults = new ArrayList<>();
    IntStream.range(0, rounds).forEach(_ -> faults.addAll(List.of(FragileNetwork.Fault.values())));
    Collections.shuffle(faults, random);
    int submitted = 0;
    for (int i = 0; i < faults.size(); i++) {
      // Each fault meets records at every stage, since these are proved and sent in the background.
      while (submitted < (long) executions * (i + 1) / faults.size()) {
        ledgers.submit(++submitted, random);
      }
      ledgers.awaitProgress();
      say("After %d records: %s".formatted(submitted, network.strike(faults.get(i), random)));
    }
    while (submitted < executions) {
      ledgers.submit(++submitted, random);
    }

    say("Waiting for every record to settle");
    Ledgers.Tally tally = ledgers.audit(network.chain());
    spec.commandLine()
        .getOut()
        .printf(
            "%d records and %d faults: %d final on all three nodes, %d refused by the rule; none lost or doubled; every root is the contract's.%n",
            executions, faults.size(), tally.finalized(), tally.refused());
    passed.set(true);
  }

  private void say(String stage) {
    spec.commandLine().getErr().println(stage);
  }
}
