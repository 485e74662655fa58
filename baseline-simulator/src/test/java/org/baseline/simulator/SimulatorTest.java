package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SimulatorTest {
  static final long SEEDS = 8_000;

  @Test
  void thousandsOfSchedulesKeepEveryPromise() {
    Simulator.Report report = Simulator.run(0, SEEDS);

    assertThat(report.failure()).isEmpty();
    assertThat(report.seen())
        .containsOnlyKeys(Sighting.values())
        .allSatisfy((sighting, times) -> assertThat(times).as("%s", sighting).isGreaterThan(50));
  }

  @Test
  void seedGivesTheSameRunEachTime() {
    assertThat(Simulator.run(20_000, 50)).isEqualTo(Simulator.run(20_000, 50));
  }
}
