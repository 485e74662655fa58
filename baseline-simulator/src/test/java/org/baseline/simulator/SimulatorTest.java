package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SimulatorTest {
  @Test
  void tenThousandSchedulesKeepEveryPromise() {
    Simulator.Report report = Simulator.run(0, 10_000);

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
