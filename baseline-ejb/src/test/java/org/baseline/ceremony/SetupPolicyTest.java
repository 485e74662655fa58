package org.baseline.ceremony;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.baseline.platform.Setting;
import org.baseline.registry.Workgroup;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupPolicyTest {
  private final SetupPolicy policy = new SetupPolicy();

  @AfterEach
  void forgetTheSetting() {
    System.clearProperty(Setting.SETUP.key());
  }

  @Test
  void nodeWithNoSettingTakesNoKeysThatOnePartyMade() {
    assertThat(policy.demandsShared(workgroupThatAsks(false))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"shared, false, true", "single, true, true", "single, false, false"})
  void eitherTheNodeOrTheWorkgroupCanDemandSharedKeys(
      String setting, boolean asks, boolean shared) {
    System.setProperty(Setting.SETUP.key(), setting);

    assertThat(policy.demandsShared(workgroupThatAsks(asks))).isEqualTo(shared);
  }

  @Test
  void misspeltSettingIsNotTakenForSingle() {
    System.setProperty(Setting.SETUP.key(), "shard");

    assertThatThrownBy(() -> policy.demandsShared(workgroupThatAsks(false)))
        .hasMessageContaining("must be shared or single");
  }

  private static Workgroup workgroupThatAsks(boolean forShared) {
    return new Workgroup() {
      @Override
      public boolean demandsSharedSetup() {
        return forShared;
      }
    };
  }
}
