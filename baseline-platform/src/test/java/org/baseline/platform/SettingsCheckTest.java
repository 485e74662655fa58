package org.baseline.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsCheckTest {
  private final Map<String, String> given =
      new HashMap<>(
          Map.of(
              "BASELINE_DB_URL", "jdbc:postgresql://db/baseline",
              "BASELINE_MASTER_KEY", "ab".repeat(32),
              "BASELINE_NATS_URL", "nats://broker:4222",
              "baseline.chain.rpc", "https://rpc.example/key",
              "baseline.chain.gas-key", "0x" + "cd".repeat(32),
              "PATH", "/bin"));

  @Test
  void requiredSettingsAreEnough() {
    assertThat(complaints()).isEmpty();
  }

  @Test
  void everyDefaultHasItsOwnForm() {
    for (Setting setting : Setting.values()) {
      setting.fallback().ifPresent(value -> given.put(setting.variable(), value));
    }

    assertThat(complaints()).isEmpty();
  }

  @Test
  void allWrongSettingsAreNamedTogetherAndNoValueIs() {
    given.remove("BASELINE_NATS_URL");
    given.put("BASELINE_MASTER_KEY", "hunter2");
    given.put("BASELINE_CHAIN_CONFIRMATIONS", "0");
    given.put("BASELINE_WORKFLOW_TURN_WAIT", "15s");
    given.put("BASELINE_EVENTS_RETENTION", "-P1D");

    assertThat(complaints())
        .satisfiesExactlyInAnyOrder(
            text -> assertThat(text).contains("BASELINE_NATS_URL", "is not set"),
            text ->
                assertThat(text).contains("baseline.master-key", "64").doesNotContain("hunter2"),
            text -> assertThat(text).contains("baseline.chain.confirmations", "at least 1"),
            text -> assertThat(text).contains("baseline.workflow.turn-wait", "PT30S"),
            text -> assertThat(text).contains("baseline.events.retention"));
  }

  @Test
  void unknownSettingIsNamedOnceWithTheNearestRealOne() {
    given.put("BASELINE_CHAIN_CONFIRMATION", "64");
    given.put("baseline.chain.confirmation", "64");
    given.put("baseline.chain.log.range", "10");
    given.put("BASELINE_COLOUR", "blue");

    assertThat(complaints())
        .containsExactly(
            "there is no setting BASELINE_CHAIN_CONFIRMATION (did you mean BASELINE_CHAIN_CONFIRMATIONS?)",
            "there is no setting baseline.chain.log.range (did you mean baseline.chain.log-range?)",
            "there is no setting BASELINE_COLOUR");
  }

  @Test
  void variablesOfTheCommandAndOfKubernetesAreLeftAlone() {
    Stream.of(
            "BASELINE_JAVA_OPTIONS",
            "BASELINE_SERVICE_HOST",
            "BASELINE_DB_PORT",
            "BASELINE_PORT_8080_TCP_ADDR",
            "baseline.master.key")
        .forEach(name -> given.put(name, "x"));

    assertThat(complaints()).isEmpty();
  }

  private List<String> complaints() {
    return SettingsCheck.complaints(
        given.keySet(),
        key -> Optional.ofNullable(given.getOrDefault(key, given.get(Setting.variableFor(key)))));
  }
}
