package org.baseline.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.LongStream;

/** Runs seeded schedules, and looks for one that breaks a promise of the protocol. */
public final class Simulator {
  /**
   * What came of a range of seeds.
   *
   * @param seen in how many schedules each thing happened, to show what was tried
   * @param failure that of the lowest seed which failed, with the shortest schedule found
   */
  public record Report(
      Map<Sighting, Long> seen, List<Long> failedSeeds, Optional<String> failure) {}

  private Simulator() {}

  /** Uses every core. */
  public static Report run(long firstSeed, long count) {
    var seen = new ConcurrentSkipListMap<Sighting, Long>();
    List<Long> failed =
        LongStream.range(firstSeed, firstSeed + count)
            .parallel()
            .filter(
                seed -> {
                  Scenario scenario = Scenario.of(seed);
                  var simulation = new Simulation(scenario.cast());
                  boolean fails = play(simulation, scenario.actions()).isPresent();
                  simulation.sightings().forEach(each -> seen.merge(each, 1L, Long::sum));
                  return fails;
                })
            .boxed()
            .toList();
    return new Report(seen, failed, failed.stream().findFirst().map(Simulator::explain));
  }

  private static Optional<Violation> play(Simulation simulation, List<Action> actions) {
    try {
      var director = new Director(simulation);
      actions.forEach(director::perform);
      director.healAndSettle();
      simulation.promises().checkAtRest();
      return Optional.empty();
    } catch (Violation violation) {
      return Optional.of(violation);
    } catch (RuntimeException crash) {
      return Optional.of(new Violation("the protocol does not crash", crash));
    }
  }

  private static String explain(long seed) {
    Scenario scenario = Scenario.of(seed);
    String promise =
        play(new Simulation(scenario.cast()), scenario.actions()).orElseThrow().promise();
    List<Action> shortest = shrink(scenario, promise);
    Simulation simulation = new Simulation(scenario.cast()).traced();
    Violation violation = play(simulation, shortest).orElseThrow();
    return "seed %d: %s%n%s%nThe shortest schedule found has %d of %d actions:%n%s"
        .formatted(
            seed,
            violation.getMessage(),
            scenario.cast(),
            shortest.size(),
            scenario.actions().size(),
            String.join(System.lineSeparator(), simulation.trace()));
  }

  /** Leaves out ever smaller runs of actions, for as long as the same promise is broken. */
  private static List<Action> shrink(Scenario scenario, String promise) {
    List<Action> actions = scenario.actions();
    int run = actions.size() / 2;
    while (run > 0) {
      int before = actions.size();
      for (int from = before - run; from >= 0; from -= run) {
        var fewer = new ArrayList<>(actions);
        fewer.subList(from, from + run).clear();
        if (play(new Simulation(scenario.cast()), fewer)
            .filter(violation -> violation.promise().equals(promise))
            .isPresent()) {
          actions = fewer;
        }
      }
      run = actions.size() < before ? run : run / 2;
    }
    return actions;
  }
}
